namespace SimOpt.Planning.Bounds;

/// <summary>What a <see cref="VehicleFlow"/> is solved for.</summary>
/// <param name="PerVehicle">The price of a vehicle.</param>
/// <param name="DeadheadWeight">The factor on what deadheads cost.</param>
internal sealed record FlowPrices(double PerVehicle, double DeadheadWeight)
{
    public static FlowPrices FewestVehicles { get; } = new(PerVehicle: 1, DeadheadWeight: 0);

    /// <summary>The price of each unit on a trip beyond those that it needs.</summary>
    public double PerRider { get; init; }

    /// <summary>The most vehicles that may be used; null for any number.</summary>
    public long? MostVehicles { get; init; }
}
