namespace SimOpt;

/// <summary>The names of the metrics that a corridor's simulation has beside those in <see cref="Metric"/>.</summary>
public static class CorridorMetric
{
    /// <summary>The passengers who board in a day.</summary>
    public const string Passengers = "passengers";

    /// <summary>A passenger's mean walk to the first stop and from the last, in minutes.</summary>
    public const string WalkMinutes = "passenger_walk_minutes";

    /// <summary>A passenger's mean wait until the bus leaves, in minutes.</summary>
    public const string WaitMinutes = "passenger_wait_minutes";

    /// <summary>A passenger's mean ride, with the dwells on the way, in minutes.</summary>
    public const string RideMinutes = "passenger_ride_minutes";

    /// <summary>What those times cost for an hour of service; the simulated counterpart of <see cref="Cost.PassengerTime"/>.</summary>
    public const string PassengerCostPerHour = "passenger_cost_per_hour";

    /// <summary>The share of departures from stops that follow the bus before by less than a quarter of the headway.</summary>
    public const string BunchedShare = "bunched_share";
}
