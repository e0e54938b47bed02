namespace SimOpt;

/// <summary>
/// A planner buys no charger that its plan leaves idle, yet a spare one may be the cheapest cover for queues and
/// breakdowns.
/// </summary>
internal static class SpareChargers
{
    private static TopUpParameters Parameters => TopUpParameters.Default;

    /// <summary>The sites whose short charges take batteries below their floor, worst first.</summary>
    public static IEnumerable<string> Blamed(SimulationResult days)
    {
        var failures = days.Causes.Where(cause => cause.Kind == CauseKind.Vehicle).Sum(cause => cause.PerDay.Mean);
        return days
            .Causes.Where(cause => cause.Kind == CauseKind.Chargers)
            .Where(cause => cause.PerDay.Mean >= Parameters.SiteBlameShare * failures)
            .Select(cause => cause.Subject);
    }

    /// <summary>
    /// The plan with one more charger at the worst site that has room for it and keeps vehicles waiting; null if there
    /// is none.
    /// </summary>
    public static Plan? Add(ScenarioIndex index, Plan plan, SimulationResult days)
    {
        var chargersBreak = index.Scenario.Uncertainty.ChargerFailures is not null;
        bool HasRoom(string site) => plan.Design.ChargersAt(site) < index.Sites[site].Chargers.Max;
        bool HasQueue(string site) =>
            days.Sites.Any(seen => seen.Site == site && seen.ChargerWaitMinutes.Mean >= Parameters.LeastQueueMinutes);

        var worst = Blamed(days).FirstOrDefault(site => HasRoom(site) && (chargersBreak || HasQueue(site)));
        if (worst is null)
            return null;
        var chargers = new Dictionary<string, int>(plan.Design.Chargers)
        {
            [worst] = plan.Design.ChargersAt(worst) + 1,
        };
        return plan with { Design = plan.Design with { Chargers = chargers } };
    }
}
