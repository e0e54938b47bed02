namespace SimOpt.Reports;

/// <summary>What a comparison knows of one result.</summary>
internal sealed record ResultDigest
{
    public required string Name { get; init; }

    /// <summary>Its folder's name, which tells two results of one scenario apart.</summary>
    public required string Origin { get; init; }

    public required string Currency { get; init; }

    public required string CostPeriod { get; init; }

    public required string Verdict { get; init; }

    public required double Vehicles { get; init; }

    public required double? Chargers { get; init; }

    public required double? EnergyKwh { get; init; }

    public required double? SeatUse { get; init; }

    /// <summary>
    /// This and the next eight are null for a corridor, and in a result that was stored without them.
    /// </summary>
    public double? LineChanges { get; init; }

    public double? PlugIns { get; init; }

    public double? MostPlugIns { get; init; }

    public double? DeadheadShare { get; init; }

    public double? FuelVehicles { get; init; }

    public double? ChargedKwh { get; init; }

    public double? BoughtKwh { get; init; }

    public double? Fuel { get; init; }

    public double? Co2Kg { get; init; }

    public required double? Objective { get; init; }

    public required double Total { get; init; }

    public required IReadOnlyDictionary<string, double> CostParts { get; init; }

    public required IReadOnlyDictionary<string, Figure> Metrics { get; init; }

    public IReadOnlyList<TripUse> Trips { get; init; } = [];

    /// <summary>Whether its cost has simulated figures for the cars, in place of the formulas'.</summary>
    public bool CarsAreSimulated { get; init; }

    /// <summary>If so, the formulas' figures and the objective with them; null if they are not known.</summary>
    public (double Waiting, double Revenue, double Objective)? CarsByFormula { get; init; }

    public string Label => Name == Origin ? Name : $"{Name} ({Origin})";
}
