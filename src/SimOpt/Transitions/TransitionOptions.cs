namespace SimOpt;

/// <summary>The stages of a change from fuel to electric buses, and how to study them.</summary>
public sealed record TransitionOptions
{
    /// <summary>Stands in <see cref="Electric"/> for a fleet without fuel buses.</summary>
    public const int All = TransitionStage.All;

    /// <summary>The number of electric vehicles in each stage, rising.</summary>
    public IReadOnlyList<int> Electric { get; init; } = [0, All];

    /// <summary>The type to buy, by its id; needed only if the scenario has several with a battery.</summary>
    public string? ElectricType { get; init; }

    /// <summary>The year in which each stage begins; empty for those of <c>transition.yaml</c>.</summary>
    public IReadOnlyList<int> PurchaseYears { get; init; } = [];

    /// <summary>
    /// The yearly discount rate net of inflation, as a share; null for that of <c>transition.yaml</c>.
    /// </summary>
    public double? DiscountRate { get; init; }

    /// <summary>The file of purchase prices and lives; null for the <c>transition.yaml</c> beside the input.</summary>
    public string? Prices { get; init; }

    /// <summary>
    /// How each stage's year is read, planned and simulated. Its time limit is for all stages together. With
    /// <see cref="YearOptions.Blocks"/>, the stages keep the agency's blocks and choose the electric ones among them.
    /// </summary>
    public YearOptions Year { get; init; } = new();
}
