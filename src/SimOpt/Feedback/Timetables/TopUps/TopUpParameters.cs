namespace SimOpt;

/// <summary>
/// The tuning of the changes to a finished plan: top-ups, spare chargers and early deadheads. Failures and lateness are
/// multiples of what the targets allow.
/// </summary>
internal sealed record TopUpParameters
{
    public static TopUpParameters Default { get; } = new();

    /// <summary>The most rounds of top-ups for one plan.</summary>
    public int MostRounds { get; init; } = 5;

    /// <summary>The failures that top-ups aim for.</summary>
    public double AimedFailures { get; init; } = 0.8;

    /// <summary>With fewer failures than this, they have charged more than is needed.</summary>
    public double FewestFailures { get; init; } = 0.65;

    /// <summary>With more than this, the plan is unlikely to be confirmed.</summary>
    public double MostFailures { get; init; } = 0.92;

    /// <summary>The factor on those three for a second attempt, after a confirmation found too many failures.</summary>
    public double RetryFactor { get; init; } = 0.75;

    /// <summary>Top-ups give up unless two rounds remove this share of the failures.</summary>
    public double LeastRemovedShare { get; init; } = 0.1;

    /// <summary>The lowest of the common margins to which duties are topped up, in deviations.</summary>
    public double LeastDeviations { get; init; } = 0.5;

    /// <summary>The highest.</summary>
    public double MostDeviations { get; init; } = 4;

    /// <summary>The step between them.</summary>
    public double StepDeviations { get; init; } = 0.02;

    /// <summary>A duty's response is judged if it was asked for at least this many deviations more.</summary>
    public double TellingRaise { get; init; } = 0.15;

    /// <summary>It does not respond if it gained less than this share of them.</summary>
    public double LeastResponse { get; init; } = 0.4;

    /// <summary>To keep this share of its battery in hand, a vehicle charges about all that is of any use.</summary>
    public double MostKeptShare { get; init; } = 0.6;

    /// <summary>
    /// If more days than this fail, they say little about how failures coincide in a plan that holds.
    /// </summary>
    public double MostTellingFailedShare { get; init; } = 0.25;

    /// <summary>The days that fail for each failure of a duty, where the trial days do not tell.</summary>
    public double UsualDaysPerFailure { get; init; } = 0.8;

    /// <summary>The least that they are believed to tell of that.</summary>
    public double LeastDaysPerFailure { get; init; } = 0.2;

    /// <summary>The most.</summary>
    public double MostDaysPerFailure { get; init; } = 3;

    /// <summary>A normal tail is fitted to a duty's lowest levels through this quantile and the next.</summary>
    public double TailQuantile { get; init; } = 0.025;

    /// <summary>The second quantile of that fit.</summary>
    public double ShoulderQuantile { get; init; } = 0.25;

    /// <summary>
    /// The least deviation that the fit gives, as a share of the step in which the levels are counted.
    /// </summary>
    public double LeastDeviationSteps { get; init; } = 0.1;

    /// <summary>So many failures of a duty are no accident, and may show a heavier tail than the fitted one.</summary>
    public int TellingFailures { get; init; } = 8;

    /// <summary>
    /// A site is to blame if its short charges explain this share of the batteries below their floor.
    /// </summary>
    public double SiteBlameShare { get; init; } = 0.3;

    /// <summary>A spare charger may help at a site where vehicles queue at least this long on average.</summary>
    public double LeastQueueMinutes { get; init; } = 1;
}
