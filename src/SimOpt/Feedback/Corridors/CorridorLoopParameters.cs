namespace SimOpt;

/// <summary>The tuning of <c>run</c> for a corridor.</summary>
internal sealed record CorridorLoopParameters
{
    public static CorridorLoopParameters Default { get; } = new();

    /// <summary>
    /// The loop's own. A corridor's days have passengers and are slow, so the reported ones get more of the time.
    /// </summary>
    public LoopParameters Loop { get; init; } =
        new()
        {
            LeastDefaultSeconds = 300,
            MostDefaultSeconds = 300,
            NeededSearchFactor = 0.2,
            FirstPlanEnd = 0.25,
            SearchEnd = 0.6,
            TrialsEnd = 0.6,
            ReportedDaysEnd = 0.85,
            Feedback = new StageLimits(Rounds: 3, Patience: 3, End: 0.6, NeededEnd: 0.6),
        };

    /// <summary>The trial days that size the battery. It depends on rare days, which need no passengers.</summary>
    public int BatteryDays { get; init; } = 2000;

    /// <summary>The trial days that test a layover.</summary>
    public int PunctualityDays { get; init; } = 256;

    /// <summary>The trial days that time the passengers' waits.</summary>
    public int WaitingDays { get; init; } = 64;

    /// <summary>
    /// A bus with this many times a run's energy never empties, so every day shows how deep it would go.
    /// </summary>
    public double AmpleRuns { get; init; } = 1000;

    /// <summary>
    /// A stranded bus cancels its other runs too, so days on which one empties may take only this share of the lateness
    /// allowed.
    /// </summary>
    public double StrandedShare { get; init; } = 0.5;

    /// <summary>The most buses to add for recovery, as a multiple of those that the cycle needs.</summary>
    public int MostExtraFleets { get; init; } = 2;

    /// <summary>The precision of the least recovery time that would do.</summary>
    public double RecoveryStepMinutes { get; init; } = 0.35;

    /// <summary>Energy factors closer than this give much the same line.</summary>
    public double EnergyFactorStep { get; init; } = 0.002;

    /// <summary>The precision of the factor that a fitted battery stands for.</summary>
    public double EnergyFactorPrecision { get; init; } = 0.0002;

    /// <summary>The search for a price on cycle time goes up to this multiple of the true one.</summary>
    public double HighestTimePrice { get; init; } = 4;

    /// <summary>The halvings of that search.</summary>
    public int TimePriceSteps { get; init; } = 6;

    /// <summary>
    /// Failures grow about as this power of the battery needed over the battery there is. It only ranks designs that
    /// miss.
    /// </summary>
    public double FailurePower { get; init; } = 20;
}
