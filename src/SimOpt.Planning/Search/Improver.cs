using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.LocalSearch;
using SimOpt.Planning.Neighbourhoods;

namespace SimOpt.Planning.Search;

/// <summary>
/// One round of improvement at a time: a step of rematching, or else a step on the bound beside some neighbourhoods. A
/// small problem also gets a run of the local search.
/// </summary>
internal sealed class Improver(PlanOptions options, FlowProof flowProof, Random random)
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private NeighbourhoodSizes? sizes;
    private int rounds;
    private int roundsToRematch;
    private int rematchPause;
    private Schedule? recharged;

    /// <summary>Whether the method has any work left on a design's bound.</summary>
    public bool CanRaise(DesignSearch design) =>
        (design.Proof.RootIsOpen && (options.Method != PlanMethod.Auto || design.CouldProveMoreThan(flowProof.Bound)))
        || (options.Method != PlanMethod.Diving && design.Proof.CanBranch(options.Method == PlanMethod.BranchAndPrice));

    /// <summary>Runs a round.</summary>
    /// <param name="search">The design whose schedule is to be improved, if any.</param>
    /// <param name="weakest">The design whose bound is to be raised, if any.</param>
    /// <param name="budget">When to stop.</param>
    public void Round(DesignSearch? search, DesignSearch? weakest, Budget budget)
    {
        var threads = flowProof.FreeThreads;
        if (search is { CanRematch: true } && TakesRematchingTurn(search, budget))
            return;

        var seed = random.Next();
        NeighbourhoodRound? neighbourhoods = null;
        if (search is not null)
        {
            sizes ??= new NeighbourhoodSizes(search.Instance.Trips.Length, search.IsWhole);
            neighbourhoods = new NeighbourhoodRound(search, sizes, seed, options.IterationLimit is not null, budget);
        }

        var isRaising = weakest is not null;
        List<Schedule> branched = [];
        void Work(int worker)
        {
            if (worker == 0 && weakest is not null)
            {
                branched = weakest.RaiseBound(search is null ? threads : 1, budget);
                Volatile.Write(ref isRaising, false);
            }
            while (neighbourhoods is not null && neighbourhoods.ExploreNext(Volatile.Read(ref isRaising))) { }
        }
        Workers.For(threads, threads, Work);
        neighbourhoods?.Finish();
        foreach (var schedule in branched)
            weakest!.Adopt(schedule, random, threads, budget);

        if (search is not null && !budget.IsSpent)
            Polish(search, budget);
    }

    /// <summary>Rematching goes on while it gains, and waits twice as long after each step that does not.</summary>
    private bool TakesRematchingTurn(DesignSearch search, Budget budget)
    {
        if (roundsToRematch > 0)
        {
            roundsToRematch--;
            return false;
        }

        var gained = search.Rematch(
            random,
            flowProof.FreeThreads,
            budget.Share(search.IsWhole ? Tuning.LaterRematchShare : 1)
        );
        rematchPause = gained ? 0 : 2 * rematchPause + 1;
        roundsToRematch = rematchPause;
        return true;
    }

    /// <summary>Works on what the master problem does not see: the exact cost of charging.</summary>
    private void Polish(DesignSearch search, Budget budget)
    {
        if (search is { Instance.IsSmall: true, IsPromising: true })
            search.Offer(new DutyAnnealing(search.Best!.Instance, random, budget).Run(search.Best!));

        // Sharing the chargers afresh among all the vehicles can free one or lower a peak.
        rounds++;
        if (rounds % Tuning.RoundsPerRecharge == 0 && search.Best != recharged)
        {
            search.Offer(ChargeScheduler.Recharge(search.Best!, _ => true, budget));
            recharged = search.Best;
        }
    }
}
