namespace SimOpt;

/// <summary>The factor on each part of a <see cref="Cost"/> in the objective; none is negative.</summary>
public sealed record Weights
{
    /// <summary>On <see cref="Cost.Vehicles"/>.</summary>
    public double Vehicles { get; init; } = 1;

    /// <summary>On <see cref="Cost.Batteries"/>.</summary>
    public double Batteries { get; init; } = 1;

    /// <summary>On <see cref="Cost.Chargers"/>.</summary>
    public double Chargers { get; init; } = 1;

    /// <summary>On <see cref="Cost.Electricity"/>.</summary>
    public double Electricity { get; init; } = 1;

    /// <summary>On <see cref="Cost.Time"/>.</summary>
    public double Time { get; init; } = 1;

    /// <summary>On <see cref="Cost.Charges"/>.</summary>
    public double Charges { get; init; } = 1;

    /// <summary>On <see cref="Cost.DeadheadDistance"/>.</summary>
    public double DeadheadDistance { get; init; } = 1;

    /// <summary>On <see cref="Cost.DemandCharge"/>.</summary>
    public double DemandCharge { get; init; } = 1;

    /// <summary>On <see cref="Cost.CarWaiting"/>.</summary>
    public double CarWaiting { get; init; } = 1;

    /// <summary>On <see cref="Cost.CarRevenue"/>.</summary>
    public double CarRevenue { get; init; } = 1;

    /// <summary>On <see cref="Cost.Stops"/>.</summary>
    public double Stops { get; init; } = 1;

    /// <summary>On <see cref="Cost.ServiceDistance"/>.</summary>
    public double ServiceDistance { get; init; } = 1;

    /// <summary>On <see cref="Cost.PassengerTime"/>.</summary>
    public double PassengerTime { get; init; } = 1;

    /// <summary>On <see cref="Cost.LineChanges"/>.</summary>
    public double LineChanges { get; init; } = 1;

    /// <summary>On <see cref="Cost.Fuel"/>.</summary>
    public double Fuel { get; init; } = 1;

    internal double Objective(Cost cost) =>
        Vehicles * cost.Vehicles
        + Batteries * cost.Batteries
        + Chargers * cost.Chargers
        + Electricity * cost.Electricity
        + Time * cost.Time
        + Charges * cost.Charges
        + DeadheadDistance * cost.DeadheadDistance
        + DemandCharge * cost.DemandCharge
        + CarWaiting * cost.CarWaiting
        + CarRevenue * cost.CarRevenue
        + Stops * cost.Stops
        + ServiceDistance * cost.ServiceDistance
        + PassengerTime * cost.PassengerTime
        + LineChanges * cost.LineChanges
        + Fuel * cost.Fuel;
}
