namespace SimOpt;

/// <summary>A planner buys no charger that its plan leaves idle, yet a spare one may be the cheapest cover for queues and breakdowns.</summary>
internal static class SpareChargers
{
    /// <summary>The sites whose short charges explain at least a share of the batteries below their floor, worst first.</summary>
    public static IEnumerable<string> Blamed(SimulationResult days, double share)
    {
        var failures = days.Causes.Where(cause => cause.Kind == CauseKind.Vehicle).Sum(cause => cause.PerDay.Mean);
        return days.Causes.Where(cause => cause.Kind == CauseKind.Chargers && cause.PerDay.Mean >= share * failures).Select(cause => cause.Subject);
    }
}
