using SimOpt.Planning.Common;
using SimOpt.Planning.Master;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Diving;

/// <summary>
/// Decides which of the sites that have a price of their own are built. A fractional answer pays only a share of each
/// such price, and so uses them all. This builds every one that it uses, and then closes them one by one, the least
/// used first, wherever that makes the answer cheaper.
/// </summary>
internal static class SiteChoice
{
    /// <summary>
    /// A site at which the answer uses fewer chargers than this is unused, but for the solver's noise.
    /// </summary>
    private const double LeastUse = 1e-3;

    /// <summary>
    /// The decisions with each such site built or closed, and their answer; the same if there is none.
    /// </summary>
    /// <param name="decisions">What is settled.</param>
    /// <param name="root">Its answer.</param>
    /// <param name="tuning">The settings of the dive.</param>
    /// <param name="solve">Answers other decisions.</param>
    /// <param name="budget">When to stop trying.</param>
    public static (Decisions Decisions, Relaxation Answer) Make(
        Decisions decisions,
        Relaxation root,
        DiveTuning tuning,
        Func<Decisions, Relaxation> solve,
        Budget budget
    )
    {
        var sites = root.Master.Instance.Sites;
        (int Min, int Max)[] ranges = decisions.Chargers?.ToArray()
            ?? [.. sites.Select(site => (site.MinChargers, site.MaxChargers))];
        bool IsUndecided(SiteModel site) =>
            site.PerSite > 0 && ranges[site.Place].Min == 0 && root.Master.ChargerVariables[site.Place] >= 0;
        double Use(SiteModel site) => root.Solution?.SideVariables[root.Master.ChargerVariables[site.Place]] ?? 0;

        var undecided = Array.FindAll(sites, IsUndecided);
        var used = undecided.Where(site => Use(site) > LeastUse).OrderBy(Use).ToList();
        if (used.Count == 0)
            return (decisions, root);

        foreach (var site in undecided)
            ranges[site.Place] = used.Contains(site) ? (1, site.MaxChargers) : (0, 0);
        decisions = decisions with { Chargers = ranges };
        var best = solve(decisions);
        foreach (var site in used.TakeWhile(_ => !budget.IsSpent))
        {
            var closed = decisions with
            {
                Chargers = [.. decisions.Chargers!.Select((range, place) => place == site.Place ? (0, 0) : range)],
            };
            var answer = solve(closed);
            if (RoundedUp(answer, tuning) < RoundedUp(best, tuning))
                (decisions, best) = (closed, answer);
        }
        return (decisions, best);
    }

    /// <summary>An answer's cost with the rest of its last vehicle, which a dive would round up.</summary>
    private static double RoundedUp(Relaxation answer, DiveTuning tuning)
    {
        if (answer.Solution is not { } solution)
            return double.PositiveInfinity;
        var rest = Math.Max(0, Math.Ceiling(solution.Vehicles - tuning.Nearly) - solution.Vehicles);
        return solution.Value + rest * answer.Master.Instance.Fleets.Min(fleet => fleet.PerDay);
    }
}
