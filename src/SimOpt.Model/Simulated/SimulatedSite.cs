namespace SimOpt;

/// <summary>How one charging site fares over the simulated days.</summary>
public sealed record SimulatedSite
{
    internal SimulatedSite() { }

    /// <summary>The site.</summary>
    public required string Site { get; init; }

    /// <summary>Its number of chargers.</summary>
    public required int Chargers { get; init; }

    /// <summary>The buses' highest draw from the grid in a day, in kW.</summary>
    public required Figure PeakKw { get; init; }

    /// <summary>Their highest draw in the plan, in kW.</summary>
    internal double PlannedPeakKw { get; init; }

    /// <summary>Their highest draw on any of the days, in kW.</summary>
    internal double HighestPeakKw { get; init; }

    /// <summary>What the day's highest draws cost.</summary>
    internal Figure DemandCharge { get; init; }

    /// <summary>The energy that the buses take in a day, in kWh.</summary>
    public required Figure EnergyKwh { get; init; }

    /// <summary>The energy that comes from the grid for that, in kWh.</summary>
    public Figure BoughtKwh { get; internal init; }

    /// <summary>The share of the chargers' time in which buses or cars use them.</summary>
    public required Figure Utilization { get; init; }

    /// <summary>The mean time that a bus queues for a charge before its last trip, in minutes.</summary>
    public required Figure ChargerWaitMinutes { get; init; }

    /// <summary>The energy by which such charges end below their planned level, in kWh a day.</summary>
    public required Figure MissedKwh { get; init; }
}
