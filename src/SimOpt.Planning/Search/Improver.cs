namespace SimOpt.Planning;

/// <summary>
/// One round of improvement at a time. A round is a fixed list of jobs, each with its own seed, whose results are applied in a fixed
/// order. So the threads decide only how long it takes, and never what it finds.
/// </summary>
internal sealed class Improver(PlanMethod method, int threads, Random random)
{
    private const int NodesPerRound = 15;
    private const int SmallestNeighbourhood = 20;

    private int rounds;
    private Schedule? recharged;

    /// <summary>Runs a round, and says whether there was anything to do.</summary>
    /// <param name="search">The design whose schedule is to be improved.</param>
    /// <param name="weakest">The design with the lowest bound.</param>
    /// <param name="stalled">The rounds since the last gain. Neighbourhoods grow with them.</param>
    /// <param name="budget">When to stop.</param>
    public bool Round(DesignSearch search, DesignSearch weakest, int stalled, Budget budget)
    {
        var jobs = new List<Func<Action>>();
        void Offering(DesignSearch to, Func<Schedule?> job) => jobs.Add(() =>
        {
            var schedule = job();
            return () => to.Offer(schedule);
        });

        if (weakest.CanProve)
        {
            Offering(weakest, () =>
            {
                weakest.Prove(1, budget);
                return null;
            });
        }
        else if (method != PlanMethod.Diving && weakest.CanBranch(anySize: method == PlanMethod.BranchAndPrice))
        {
            Offering(weakest, () => weakest.Branch(weakest.Instance.IsSmall ? 2 * NodesPerRound : NodesPerRound, budget));
        }

        var exchanges = new Exchange?[method == PlanMethod.Auto && search.Best is not null ? Tune.Batch : 0];
        var gap = search.Best?.Value - search.Bound ?? 0;
        for (var i = 0; i < exchanges.Length; i++)
        {
            var (slot, seed) = (i, random.Next());
            var trips = Math.Max(SmallestNeighbourhood, Math.Min(search.Instance.Trips.Length / 2, Tune.LnsTrips)) * (0.5 + random.NextDouble()) * (1 + 0.15 * Math.Min(stalled, 12));
            jobs.Add(() =>
            {
                exchanges[slot] = search.Explore((int)trips, gap, new Random(seed), budget);
                return () => { };
            });
        }

        var results = new Action[jobs.Count];
        Workers.For(jobs.Count, threads, i => results[i] = jobs[i]());
        foreach (var exchange in exchanges.OfType<Exchange>().OrderByDescending(exchange => exchange.Saving))
            search.Offer(exchange.ApplyTo(search.Best!));
        Array.ForEach(results, apply => apply());
        if (exchanges.Length > 0 && ++rounds % Tune.RechargeEvery == 0 && search.Best != recharged && !budget.IsSpent)
        {
            search.Offer(search.Recharge(budget));
            recharged = search.Best;
        }

        return jobs.Count > 0;
    }
}
