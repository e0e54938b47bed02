namespace SimOpt.Planning.Construction;

/// <summary>The settings of the greedy rule. No one setting suits every scenario, so several are tried.</summary>
/// <param name="ChargeValue">What a battery's worth of charging is worth, as a share of a vehicle's daily cost.</param>
/// <param name="LevelValue">What a kWh already in the battery is worth, against one charged.</param>
internal sealed record GreedyStyle(double ChargeValue, double LevelValue)
{
    public static IReadOnlyList<GreedyStyle> All { get; } =
    [new(0.003, 1), new(0.15, 0.2), new(0.03, 0.2), new(0.5, 0.1), new(0.15, -0.1)];

    /// <summary>False gives every trip its own vehicles, which have the whole day to charge.</summary>
    public bool SharesVehicles { get; init; } = true;

    /// <summary>Only this many of the nearest vehicles that can take a seat are compared.</summary>
    public int Shortlist { get; init; } = 24;

    /// <summary>The hours of charging that a depot is expected to have each night.</summary>
    public double NightHours { get; init; } = 7;

    /// <summary>
    /// New vehicles turn to other depots each time that this share of a depot's night fills beyond the whole.
    /// </summary>
    public double CrowdingStep { get; init; } = 0.25;

    /// <summary>
    /// Charging is valued as if a vehicle cost this much more, so that it counts where vehicles are free.
    /// </summary>
    public double TokenVehicleCost { get; init; } = 1e-3;

    /// <summary>
    /// What a platoon counts for each unit that no depot can send straight out, in the dearest duties.
    /// </summary>
    public double DetourPenalty { get; init; } = 100;

    /// <summary>
    /// How often the rule covers the trips of duties that found no charger. The last time shares no vehicle.
    /// </summary>
    public int Attempts { get; init; } = 3;
}
