namespace SimOpt.Planning;

/// <summary>
/// One round of improvement at a time: a step on the bound, beside some neighbourhoods. Under an iteration limit a round is a fixed list
/// of seeded jobs whose results are applied in a fixed order, so threads change only how long it takes. Otherwise each result is applied
/// at once, and no thread waits for another.
/// </summary>
internal sealed class Improver(PlanOptions options, int threads, Random random)
{
    private const int Neighbourhoods = 6;
    private const int NodesPerRound = 10;
    private const int SmallestNeighbourhood = 20;
    private const int RoundsPerRecharge = 3;

    private int rounds;
    private Schedule? recharged;

    public bool CanRaise(DesignSearch design) =>
        design.CanProve || (options.Method != PlanMethod.Diving && design.CanBranch(anySize: options.Method == PlanMethod.BranchAndPrice));

    /// <summary>Runs a round, and says whether there was anything to do.</summary>
    /// <param name="search">The design whose schedule is to be improved, if any.</param>
    /// <param name="weakest">The design whose bound is to be raised, if any.</param>
    /// <param name="stalled">The rounds since the last gain. Neighbourhoods grow with them.</param>
    /// <param name="budget">When to stop.</param>
    public bool Round(DesignSearch? search, DesignSearch? weakest, int stalled, Budget budget)
    {
        search = options.Method == PlanMethod.Auto ? search : null;
        var (repeatable, seed, gap) = (options.IterationLimit is not null, random.Next(), search?.Best!.Value - search?.Bound ?? 0);
        var exchanges = new Exchange?[Neighbourhoods];
        var (started, raising) = (0, weakest is not null);
        Schedule? branched = null;
        Workers.For(threads + 1, threads, job =>
        {
            if (job == 0 && weakest is not null)
            {
                branched = Raise(weakest, search is null ? threads : 1, budget);
                Volatile.Write(ref raising, false);
            }

            for (int i; search is not null && (repeatable || search.IsPromising) && !budget.IsSpent && ((i = Interlocked.Increment(ref started) - 1) < Neighbourhoods || (!repeatable && Volatile.Read(ref raising)));)
            {
                var dice = new Random(unchecked(seed + i * 7919));
                var typical = Math.Clamp(search.Instance.Trips.Length / 2, SmallestNeighbourhood, Tune.LnsTrips);
                var exchange = search.Explore((int)(typical * (0.5 + dice.NextDouble()) * (1 + 0.15 * Math.Min(stalled, 12))), gap, dice, budget);
                if (repeatable)
                    exchanges[i] = exchange;
                else
                    search.Apply(exchange);
            }
        });

        foreach (var exchange in exchanges.OfType<Exchange>().OrderByDescending(exchange => exchange.Saving))
            search!.Apply(exchange);
        weakest?.Offer(branched);
        if (search is not null && ++rounds % RoundsPerRecharge == 0 && search.Best != recharged && !budget.IsSpent)
        {
            search.Offer(search.Recharge(budget));
            recharged = search.Best;
        }

        return search is not null || weakest is not null;
    }

    private static Schedule? Raise(DesignSearch design, int threads, Budget budget)
    {
        if (!design.CanProve)
            return design.Branch(design.Instance.IsSmall ? 3 * NodesPerRound : NodesPerRound, budget);
        design.Prove(threads, budget);
        return null;
    }
}
