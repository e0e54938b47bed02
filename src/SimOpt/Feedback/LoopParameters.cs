namespace SimOpt;

/// <summary>
/// The tuning of the feedback loop. Each "end" is the share of the time limit by which a job must end. The defaults are
/// a timetable's.
/// </summary>
internal sealed record LoopParameters
{
    /// <summary>The default time limit for each trip of a timetable.</summary>
    public double DefaultSecondsPerTrip { get; init; } = 0.1;

    /// <summary>The shortest default time limit.</summary>
    public double LeastDefaultSeconds { get; init; } = 20;

    /// <summary>The longest.</summary>
    public double MostDefaultSeconds { get; init; } = 120;

    /// <summary>The end that simulating the cars aims for.</summary>
    public double CarsEnd { get; init; } = 0.08;

    /// <summary>The end at which that is given up.</summary>
    public double LatestCarsEnd { get; init; } = 0.2;

    /// <summary>The end of the search for the deterministic plan.</summary>
    public double FirstPlanEnd { get; init; } = 0.2;

    /// <summary>The share of the limit that this search gets, however long the cars took.</summary>
    public double LeastFirstPlanShare { get; init; } = 0.12;

    /// <summary>The end of all planning.</summary>
    public double SearchEnd { get; init; } = 0.8;

    /// <summary>The end of all trial and confirmation days.</summary>
    public double TrialsEnd { get; init; } = 0.84;

    /// <summary>The end of the chosen plan's reported days. The deterministic plan's have the rest.</summary>
    public double ReportedDaysEnd { get; init; } = 0.96;

    /// <summary>The share of a stage's remaining time that one search may take.</summary>
    public double SearchShare { get; init; } = 0.6;

    /// <summary>The share of the default limit that the bound gets, however late it starts.</summary>
    public double LeastBoundShare { get; init; } = 0.08;

    /// <summary>
    /// The multiple of the default limit that a search may take while no plan holds. It is only a safeguard.
    /// </summary>
    public double NeededSearchFactor { get; init; } = 2;

    /// <summary>
    /// A round has gained if it saves this share of what reliability costs or, while no plan holds, of the miss.
    /// </summary>
    public double LeastGainShare { get; init; } = 0.02;

    /// <summary>A plan is tested only if it would save this share of what reliability costs.</summary>
    public double LeastSavingShare { get; init; } = 0.004;

    /// <summary>Among plans that miss, those within this factor of the smallest miss count as equally near.</summary>
    public double EquallyNearFactor { get; init; } = 1.05;

    /// <summary>A plan that misses by up to this factor might hold if it were slightly better.</summary>
    public double NearMissFactor { get; init; } = 1.15;

    /// <summary>Such a plan is followed up if it would save this share of what reliability costs.</summary>
    public double NearMissSavingShare { get; init; } = 0.25;

    /// <summary>The rounds whose margins come from the trial days of those before.</summary>
    public StageLimits Feedback { get; init; } = new(Rounds: 14, Patience: 4, End: 0.48, NeededEnd: 0.62);

    /// <summary>The rounds with uniform padding.</summary>
    public StageLimits Padding { get; init; } = new(Rounds: 6, Patience: 3, End: 0.58, NeededEnd: 0.8);

    /// <summary>The thorough searches near the best margins.</summary>
    public StageLimits Polish { get; init; } = new(Rounds: 8, Patience: 2, End: 0.72, NeededEnd: 0.8);
}

/// <summary>When a stage of the feedback loop ends.</summary>
/// <param name="Rounds">The most rounds.</param>
/// <param name="Patience">The rounds without a gain after which it ends.</param>
/// <param name="End">The share of the time limit by which it ends.</param>
/// <param name="NeededEnd">The same while no plan holds.</param>
internal sealed record StageLimits(int Rounds, int Patience, double End, double NeededEnd);
