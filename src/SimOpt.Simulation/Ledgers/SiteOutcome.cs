namespace SimOpt.Simulation.Ledgers;

/// <summary>What the buses took from one site on one day.</summary>
internal readonly record struct SiteOutcome
{
    /// <summary>The highest draw from the grid.</summary>
    public required double PeakKw { get; init; }

    /// <summary>The energy that reached the batteries.</summary>
    public required double ChargedKwh { get; init; }

    /// <summary>The energy that came from the grid.</summary>
    public required double BoughtKwh { get; init; }

    /// <summary>What that costs at the site's tariff.</summary>
    public required double EnergyCost { get; init; }

    public required double DemandCharge { get; init; }

    /// <summary>The time for which buses or cars held chargers, summed over the chargers.</summary>
    public required double PluggedSeconds { get; init; }
}
