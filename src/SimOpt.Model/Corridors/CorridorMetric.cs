namespace SimOpt;

/// <summary>Former names of the corridor's entries in <see cref="Metric"/>.</summary>
internal static class CorridorMetric
{
    public const string Passengers = Metric.Passengers;
    public const string WalkMinutes = Metric.PassengerWalkMinutes;
    public const string WaitMinutes = Metric.PassengerWaitMinutes;
    public const string RideMinutes = Metric.PassengerRideMinutes;
    public const string PassengerCostPerHour = Metric.PassengerCostPerHour;
    public const string BunchedShare = Metric.BunchedShare;
}
