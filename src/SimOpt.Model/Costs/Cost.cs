namespace SimOpt;

/// <summary>
/// What a plan costs for a day, or a corridor for an hour of service, unweighted, in the scenario's currency.
/// </summary>
public sealed record Cost
{
    internal Cost() { }

    /// <summary>Owning the vehicles.</summary>
    public double Vehicles { get; init; }

    /// <summary>Owning their batteries.</summary>
    public double Batteries { get; init; }

    /// <summary>Owning the chargers, and the sites that have any.</summary>
    public double Chargers { get; init; }

    /// <summary>The energy bought, at the tariff.</summary>
    public double Electricity { get; init; }

    /// <summary>Hours in service, on deadheads, standing away from depots and charging by day.</summary>
    public double Time { get; init; }

    /// <summary>The fixed cost of each charge by day, and of each plug-in.</summary>
    public double Charges { get; init; }

    /// <summary>The km driven empty.</summary>
    public double DeadheadDistance { get; init; }

    /// <summary>Each site's highest draws.</summary>
    public double DemandCharge { get; init; }

    /// <summary>The time that cars wait.</summary>
    public double CarWaiting { get; init; }

    /// <summary>The fees that cars pay, as a negative cost.</summary>
    public double CarRevenue { get; init; }

    /// <summary>A corridor's stops.</summary>
    public double Stops { get; init; }

    /// <summary>The km driven in service.</summary>
    public double ServiceDistance { get; init; }

    /// <summary>The time that a corridor's passengers walk, wait and ride.</summary>
    public double PassengerTime { get; init; }

    /// <summary>The trips for which a vehicle changes lines.</summary>
    public double LineChanges { get; init; }

    /// <summary>The fuel burnt.</summary>
    public double Fuel { get; init; }

    /// <summary>The sum of the parts.</summary>
    public double Total => Parts.Sum(part => part.Value);

    /// <summary>The parts under their names in <c>summary.json</c>.</summary>
    internal IReadOnlyList<(string Key, double Value)> Parts =>
        [
            ("vehicles", Vehicles),
            ("batteries", Batteries),
            ("chargers", Chargers),
            ("electricity", Electricity),
            ("time", Time),
            ("charges", Charges),
            ("deadhead_distance", DeadheadDistance),
            ("demand_charge", DemandCharge),
            ("car_waiting", CarWaiting),
            ("car_revenue", CarRevenue),
            ("stops", Stops),
            ("service_distance", ServiceDistance),
            ("passenger_time", PassengerTime),
            ("line_changes", LineChanges),
            ("fuel", Fuel),
        ];

    /// <summary>The total, and the parts that are not 0.</summary>
    public override string ToString()
    {
        var parts = Parts.Where(part => part.Value != 0).Select(part => Invariant($"{part.Key} {part.Value:0.00}"));
        return Invariant($"{Total:0.00} ({string.Join(", ", parts.DefaultIfEmpty("nothing"))})");
    }
}
