using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Search;

/// <summary>
/// One round of improvement at a time: a step on the bound, beside some neighbourhoods. Under an iteration limit a
/// round is a fixed list of seeded jobs whose results are applied in a fixed order, so threads change only how long it
/// takes. Otherwise each result is applied at once, and no thread waits for another.
/// </summary>
internal sealed class Improver(PlanOptions options, int threads, Random random)
{
    private const int Neighbourhoods = 6;
    private const int NodesPerRound = 10;
    private const int RoundsPerRecharge = 3;

    /// <summary>The most of the time left that a step of rematching takes from the work on a bound.</summary>
    private const double RematchShare = 0.2;

    private readonly Lock gate = new();
    private NeighbourhoodSizes? sizes;
    private int rounds,
        roundsToRematch,
        rematchPause;
    private Schedule? recharged;

    public bool CanRaise(DesignSearch design) =>
        design.CanProve
        || (
            options.Method != PlanMethod.Diving
            && design.CanBranch(anySize: options.Method == PlanMethod.BranchAndPrice)
        );

    /// <summary>Runs a round, and says whether there was anything to do.</summary>
    /// <param name="search">The design whose schedule is to be improved, if any.</param>
    /// <param name="weakest">The design whose bound is to be raised, if any.</param>
    /// <param name="budget">When to stop.</param>
    public bool Round(DesignSearch? search, DesignSearch? weakest, Budget budget)
    {
        search = options.Method == PlanMethod.Auto ? search : null;
        if (search is { CanRematch: true } && roundsToRematch-- <= 0)
        {
            // Rematching goes on while it gains, and waits twice as long after each step that does not.
            rematchPause = search.Rematch(random, threads, budget.Share(search.IsWhole ? RematchShare : 1))
                ? 0
                : 2 * rematchPause + 1;
            roundsToRematch = rematchPause;
            return true;
        }

        var (repeatable, seed, gap) = (
            options.IterationLimit is not null,
            random.Next(),
            search?.Best!.Value - search?.Bound ?? 0
        );
        var results = new (int Size, Exchange? Exchange)[repeatable && search is not null ? Neighbourhoods : 0];
        var (busy, started, raising) = (new HashSet<ChargedDuty>(), 0, weakest is not null);
        Schedule? branched = null;
        sizes ??= search is null ? null : new NeighbourhoodSizes(search.Instance.Trips.Length, search.IsWhole);

        bool ExploreNext()
        {
            int number,
                size;
            HashSet<ChargedDuty> freed;
            Neighbourhood neighbourhood;
            lock (gate)
            {
                if (
                    search is null
                    || budget.IsSpent
                    || !(
                        repeatable
                            ? started < Neighbourhoods
                            : search.IsPromising && (started < Neighbourhoods || raising)
                    )
                )
                    return false;
                var (schedule, dice) = (search.Best!, new Random(unchecked(seed + 7919 * (number = started++))));
                (size, var trips) = sizes!.Draw(dice);
                busy.UnionWith(freed = RelatedDuties.Choose(schedule, busy, trips, dice));
                neighbourhood = new Neighbourhood(schedule, freed, dice);
            }

            var exchange = search.Explore(neighbourhood, gap, budget);
            lock (gate)
            {
                if (repeatable)
                    results[number] = (size, exchange);
                else
                    Apply(search, size, exchange);
                busy.RemoveWhere(duty => !repeatable && freed.Contains(duty));
            }

            return true;
        }

        Workers.For(threads, threads, worker =>
        {
            if (worker == 0 && weakest is not null)
            {
                branched = Raise(weakest, search is null ? threads : 1, budget);
                Volatile.Write(ref raising, false);
            }

            while (ExploreNext()) { }
        });

        foreach (var (size, exchange) in results.OrderByDescending(result => result.Exchange?.Saving))
            Apply(search!, size, exchange);
        weakest?.Offer(branched);
        if (search is not null && ++rounds % RoundsPerRecharge == 0 && search.Best != recharged && !budget.IsSpent)
        {
            search.Offer(search.Recharge(budget));
            recharged = search.Best;
        }

        return search is not null || weakest is not null;
    }

    private void Apply(DesignSearch search, int size, Exchange? exchange)
    {
        sizes!.Note(size, exchange?.Saving ?? 0);
        search.Apply(exchange);
    }

    /// <summary>Takes one step on a design's bound, and returns any schedule that it comes across.</summary>
    public static Schedule? Raise(DesignSearch design, int threads, Budget budget)
    {
        if (!design.CanProve)
            return design.Branch(design.Instance.IsSmall ? 3 * NodesPerRound : NodesPerRound, budget);
        design.Prove(threads, budget);
        return null;
    }
}
