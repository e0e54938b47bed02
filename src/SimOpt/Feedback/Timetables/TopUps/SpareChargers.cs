namespace SimOpt;

/// <summary>
/// A planner buys no charger that its plan leaves idle, yet a spare one may be the cheapest cover for queues and
/// breakdowns.
/// </summary>
internal static class SpareChargers
{
    /// <summary>
    /// A site is to blame if its short charges explain this part of the batteries that go below their floor.
    /// </summary>
    private const double BlameShare = 0.3;

    /// <summary>The sites to blame, worst first.</summary>
    public static IEnumerable<string> Blamed(SimulationResult days)
    {
        var failures = days.Causes.Where(cause => cause.Kind == CauseKind.Vehicle).Sum(cause => cause.PerDay.Mean);
        return days
            .Causes.Where(cause => cause.Kind == CauseKind.Chargers && cause.PerDay.Mean >= BlameShare * failures)
            .Select(cause => cause.Subject);
    }

    /// <summary>
    /// The plan with one more charger at the worst site that has room for it and keeps vehicles waiting; null if there
    /// is none.
    /// </summary>
    public static Plan? Add(ScenarioIndex index, Plan plan, SimulationResult days)
    {
        bool CouldGain(string site) =>
            plan.Design.ChargersAt(site) < index.Sites[site].Chargers.Max
            && (
                index.Scenario.Uncertainty.ChargerFailures is not null
                || days.Sites.Any(at => at.Site == site && at.ChargerWaitMinutes.Mean >= 1)
            );
        if (Blamed(days).FirstOrDefault(CouldGain) is not { } worst)
            return null;
        var chargers = new Dictionary<string, int>(plan.Design.Chargers)
        {
            [worst] = plan.Design.ChargersAt(worst) + 1,
        };
        return plan with { Design = plan.Design with { Chargers = chargers } };
    }
}
