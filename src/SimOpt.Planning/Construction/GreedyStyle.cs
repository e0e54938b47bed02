namespace SimOpt.Planning.Construction;

/// <summary>The leanings of the greedy rule. No one setting suits every scenario, so several are tried.</summary>
/// <param name="ChargeValue">What a battery's worth of charging is worth, as a share of a vehicle's daily cost.</param>
/// <param name="LevelValue">What a kWh already in the battery is worth, against one charged.</param>
internal sealed record GreedyStyle(double ChargeValue, double LevelValue)
{
    public static IReadOnlyList<GreedyStyle> All { get; } =
    [new(0.003, 1), new(0.15, 0.2), new(0.03, 0.2), new(0.5, 0.1), new(0.15, -0.1)];

    /// <summary>False gives every trip its own vehicles, which have the whole day to charge.</summary>
    public bool SharesVehicles { get; init; } = true;

    /// <summary>The hours of charging that a depot is expected to have each night.</summary>
    public double NightHours { get; init; } = 7;
}
