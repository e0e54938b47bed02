namespace SimOpt.Reports;

/// <summary>All that the report of a transition shows.</summary>
/// <param name="Scenario">The first day type's scenario, for its vehicles, sites, targets and currency.</param>
/// <param name="FuelOnly">The fleet without electric vehicles, whether or not it is one of the stages.</param>
/// <param name="Stages">The stages that were finished, in order; at least one.</param>
/// <param name="Prices">The prices, lives and discount rate.</param>
internal sealed record TransitionView(
    Scenario Scenario,
    TransitionStage FuelOnly,
    IReadOnlyList<TransitionStage> Stages,
    PriceList Prices
)
{
    /// <summary>Null if the stages have no years.</summary>
    public CashFlow? CashFlow { get; init; }

    /// <summary>Whether the stages keep the agency's blocks.</summary>
    public bool KeepsBlocks { get; init; }

    /// <summary>Why later stages are missing; null if none is.</summary>
    public string? Unfinished { get; init; }

    /// <summary>What the reader must know of the inputs, a sentence each.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>The keys that the file of prices marks as assumed.</summary>
    public IReadOnlyList<string> AssumedPrices { get; init; } = [];

    /// <summary>The fleet without electric vehicles, and then every stage that is not that fleet.</summary>
    public IReadOnlyList<TransitionStage> Fleets => [FuelOnly, .. Stages.Where(stage => stage.Asked > 0)];

    public string Money(double amount) => $"{Show.Number(amount, 0)} {Scenario.Currency}".TrimEnd();

    /// <summary>A fleet's name in tables and charts.</summary>
    public static string NameOf(TransitionStage stage)
    {
        var count = Show.Number(stage.ElectricVehicles, 0);
        return stage switch
        {
            { Asked: 0 } => "Fuel only",
            { FuelVehicles: 0 } => $"All {count} electric",
            { Asked: TransitionStage.All } => $"{count} electric, the most",
            { FallsShort: true } => $"{count} electric, of {Show.Number(stage.Asked, 0)} asked",
            _ => $"{count} electric",
        };
    }
}
