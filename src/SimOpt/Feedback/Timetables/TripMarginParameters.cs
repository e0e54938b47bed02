namespace SimOpt;

/// <summary>
/// The tuning of <see cref="TripMarginSearch"/>. Failures and lateness are multiples of what the targets allow.
/// </summary>
internal sealed record TripMarginParameters
{
    public static TripMarginParameters Default { get; } = new();

    /// <summary>The search for the energy margin, in deviations.</summary>
    public BracketParameters Deviations { get; init; } = new(Least: 0, Most: 12, Slope: 2, LongestStep: 1.2);

    /// <summary>The search for the logarithm of the price of a late departure over its first guess.</summary>
    public BracketParameters LogPrice { get; init; } = new(Least: -9, Most: 9, Slope: 0.2, LongestStep: 2);

    /// <summary>The least energy margin to start from, if the deterministic plan fails too often.</summary>
    public double LeastFirstDeviations { get; init; } = 1;

    /// <summary>The factor on the first margin where charges fall short, so that few duties can be topped up.</summary>
    public double ShortfallFactor { get; init; } = 1.15;

    /// <summary>The failures to leave to duties that cannot be topped up.</summary>
    public double AimedResidualFailures { get; init; } = 0.65;

    /// <summary>The deviations by which a duty may lack the usual margin uncorrected, in a plan that fails.</summary>
    public double FailingLeeway { get; init; } = 0.3;

    /// <summary>The same in a plan that passes.</summary>
    public double PassingLeeway { get; init; } = 1.5;

    /// <summary>
    /// The failures of this share of the duties, the worst, are left to the corrections of their trips. The common
    /// margin answers for the rest.
    /// </summary>
    public double CorrectedDutyShare { get; init; } = 0.1;

    /// <summary>The failures that stand for a margin so small that its top-ups made the plan dearer.</summary>
    public double TooSmallReading { get; init; } = 1.5;

    /// <summary>The failures that stand for a margin so large that it made the plan dearer.</summary>
    public double TooLargeReading { get; init; } = 0.2;

    /// <summary>The lateness to aim for while no plan holds.</summary>
    public double FirstAimedLateness { get; init; } = 0.9;

    /// <summary>The lateness to aim for after that.</summary>
    public double AimedLateness { get; init; } = 0.97;

    /// <summary>The lateness of the deterministic plan above which slack has a price from the start.</summary>
    public double NearlyLate { get; init; } = 0.85;

    /// <summary>Outside the peaks slack is free, so the first price is this share of a peak's.</summary>
    public double PeakShare { get; init; } = 0.25;

    /// <summary>
    /// The least spread of run times, and the least share of late departures, behind the first price.
    /// </summary>
    public double LeastShare { get; init; } = 1e-3;
}
