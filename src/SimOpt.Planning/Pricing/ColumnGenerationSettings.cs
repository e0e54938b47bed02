namespace SimOpt.Planning.Pricing;

/// <summary>
/// The tuning of <see cref="ColumnGeneration"/>. How long a solve goes on is its <see cref="Effort"/>.
/// </summary>
internal sealed record ColumnGenerationSettings
{
    public static ColumnGenerationSettings Default { get; } = new();

    /// <summary>Networks are rebuilt once less than this share of their seats is left open.</summary>
    public double RebuildShare { get; init; } = 0.75;

    /// <summary>The classes of vehicles that a quick round prices.</summary>
    public int ClassesPerRound { get; init; } = 2;

    /// <summary>The columns that a round looks for, however few the seats.</summary>
    public int FewColumns { get; init; } = 12;

    /// <summary>A round looks for one more column for this many seats.</summary>
    public int SeatsPerColumn { get; init; } = 12;

    /// <summary>The most by which labels are blurred, as a share of a trip's cost.</summary>
    public double MostBlur { get; init; } = 0.05;

    /// <summary>The blur of the rough phase, as a share of what a new column could save.</summary>
    public double BlurPerSaving { get; init; } = 0.03;

    /// <summary>Rows count as met when they are missed by this much in all, times the root of the seats.</summary>
    public double MissPerRow { get; init; } = 0.03;

    /// <summary>The proximal master's least step, as a share of a trip's cost.</summary>
    public double LeastStep { get; init; } = 0.03;

    /// <summary>
    /// The step grows while new columns could save less than this many times what the duals' last move was worth.
    /// </summary>
    public double SavingPerMovement { get; init; } = 5;

    /// <summary>The factor on the step when missed rows are the larger error.</summary>
    public double StepGrowth { get; init; } = 1.2;

    /// <summary>The factor on the step when missing columns are the larger error.</summary>
    public double StepDecay { get; init; } = 0.9;

    /// <summary>The exact phase starts from this many of the best columns for each seat.</summary>
    public int ExactColumnsPerSeat { get; init; } = 6;

    /// <summary>It starts from this many more, however few the seats.</summary>
    public int FewExactColumns { get; init; } = 100;

    /// <summary>The blur of the exact phase's first try in each round, as a share of its tolerance.</summary>
    public double BlurPerTolerance { get; init; } = 0.1;

    /// <summary>
    /// The weight of the best duals so far against the simplex duals, which swing wildly (Wentges 1997).
    /// </summary>
    public double Smoothing { get; init; } = 0.8;
}
