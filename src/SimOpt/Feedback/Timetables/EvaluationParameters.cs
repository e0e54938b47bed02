namespace SimOpt;

/// <summary>The tuning of <see cref="PlanEvaluator"/> and its <see cref="SampleSizes"/>.</summary>
internal sealed record EvaluationParameters
{
    public static EvaluationParameters Default { get; } = new();

    /// <summary>The days of a confirmation, where the timetable's size and the time limit allow them.</summary>
    public int MostDays { get; init; } = 10_000;

    /// <summary>The fewest that its size leaves. It gets a multiple of these.</summary>
    public int UsualDays { get; init; } = 1000;

    /// <summary>The fewest days that a trial or a confirmation asks for, however short the time limit.</summary>
    public int FewestDays { get; init; } = 256;

    /// <summary>A trial ends once a plan passes or fails by this many of its 95% intervals.</summary>
    public double ClearIntervals { get; init; } = 1.75;

    /// <summary>If so many rounds have brought no plan that holds, a narrow miss is put to the test too.</summary>
    public int RoundsBeforeLastResort { get; init; } = 3;

    /// <summary>A confirmation that is stopped before so many days counts for nothing.</summary>
    public int FewestTellingDays { get; init; } = 32;

    /// <summary>A number of days that the time limit sets is a multiple of this.</summary>
    public int DayStep { get; init; } = 100;

    /// <summary>The days of a confirmation for each day of a trial.</summary>
    public int ConfirmationDaysPerTrialDay { get; init; } = 5;

    /// <summary>A target near 1 gets this multiple of the days that could just confirm it if none failed.</summary>
    public int StrictTargetFactor { get; init; } = 8;

    /// <summary>The most days that such a target gets.</summary>
    public int MostDaysForStrictTarget { get; init; } = 100_000;

    /// <summary>The share of a hard time limit that one trial or confirmation may take.</summary>
    public double TimeShare { get; init; } = 0.05;

    /// <summary>The vehicle-trips that a confirmation may simulate for each second of the default limit.</summary>
    public double RunsPerSecond { get; init; } = 270_000;

    /// <summary>Without a target for clean days, cancelled trips may take this share of the lateness allowed.</summary>
    public double CancelledShare { get; init; } = 0.2;

    /// <summary>Even a target of 1 allows this many misses in a whole confirmation, on average.</summary>
    public double FewestMisses { get; init; } = 0.2;

    /// <summary>
    /// The days of cars in all, which are shared among the charger counts that the planner may choose.
    /// </summary>
    public int CarDays { get; init; } = 4000;

    /// <summary>The fewest of those for one charger count.</summary>
    public int FewestCarDays { get; init; } = 64;

    /// <summary>The most.</summary>
    public int MostCarDays { get; init; } = 1000;
}
