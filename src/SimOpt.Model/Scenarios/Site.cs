namespace SimOpt;

/// <summary>A place that is a depot, has chargers, or both.</summary>
public sealed record Site
{
    /// <summary>The place's name, as trips and deadheads give it.</summary>
    public required string Id { get; init; }

    /// <summary>Whether vehicles may start and end their day here, and stand for free.</summary>
    public bool Depot { get; init; }

    /// <summary>The number of chargers, fixed or left to the planner.</summary>
    public Choice Chargers { get; init; }

    /// <summary>The most power that one charger gives a bus, in kW.</summary>
    public double PowerKw { get; init; }

    /// <summary>The cost of one charger for a day, in the scenario's currency.</summary>
    public double ChargerPerDay { get; init; }

    /// <summary>The most power that all buses together may draw, in kW; null for no limit.</summary>
    public double? GridLimitKw { get; init; }

    /// <summary>The daily cost of each kW of the buses' highest draw.</summary>
    public double DemandChargePerKwDay { get; init; }

    /// <summary>The private cars that share the chargers, if any.</summary>
    public CarDemand? Cars { get; init; }
}
