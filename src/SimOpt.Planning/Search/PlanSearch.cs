using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>
/// One search from start to end: a first plan from the greedy rule, a dive for each design that could beat it,
/// and then rounds that improve the best plan and raise the lowest bound.
/// </summary>
internal sealed class PlanSearch
{
    /// <summary>A gap this small counts as optimal.</summary>
    public const double OptimalGap = 1e-4;

    /// <summary>Without a limit from the caller, the search ends after this many rounds without a gain.</summary>
    private const int Patience = 12;

    /// <summary>After this long, it also ends if the next gain takes half as long again as the last one did.</summary>
    private static readonly TimeSpan LeastEffort = TimeSpan.FromSeconds(7);

    /// <summary>
    /// The flow for a large city cannot be interrupted, so it is solved only if this much time is left.
    /// </summary>
    private static readonly TimeSpan TimeForLargeFlow = TimeSpan.FromSeconds(40);

    /// <summary>The share of the time limit by which tidying the plan may overrun it.</summary>
    private const double TidyingShare = 0.02;

    private readonly Timetable timetable;
    private readonly PlanOptions options;
    private readonly bool proves;
    private readonly Budget budget;
    private readonly Incumbent incumbent;
    private readonly DesignExplorer explorer;
    private readonly Improver improver;
    private double bound = double.NegativeInfinity;
    private int rounds;

    /// <param name="timetable">The problem.</param>
    /// <param name="options">The method and its limits.</param>
    /// <param name="proves">Whether to work on the bound once it can no longer rule out a design.</param>
    /// <param name="budget">When to stop.</param>
    public PlanSearch(Timetable timetable, PlanOptions options, bool proves, Budget budget)
    {
        this.proves = proves;
        (this.timetable, this.options, this.budget, incumbent) = (timetable, options, budget, new Incumbent(timetable));
        var (random, threads) = (new Random(options.Seed), options.Threads ?? Environment.ProcessorCount);
        var flow = FlowBound.Of(timetable);
        Infeasibility.RequireVehicles(timetable, flow);
        var goal =
            options.Method != PlanMethod.Auto ? SearchGoal.Dive
            : proves || options.IterationLimit != 0 ? SearchGoal.Best
            : SearchGoal.Sketch;
        (explorer, improver) = (
            new DesignExplorer(timetable, flow, incumbent, goal, random, threads),
            new Improver(options, threads, random)
        );
        incumbent.Improved += Report;
    }

    /// <summary>
    /// Allowances and prices of slack are no part of a plan's cost, so with them the search's bound is none for its
    /// objective.
    /// </summary>
    private bool HasBound =>
        timetable.Estimates.Trips.All(trip => trip.EnergyShare == 0 && trip.SlackPrices.Count == 0);

    /// <summary>Searches with the help of earlier searches, and adds this one to them.</summary>
    public Solution Run(SearchHistory history)
    {
        bound = explorer.Bound;
        var kindest = explorer.Construct(history, budget);
        for (
            var round = 0;
            incumbent.Plan is null && round < Patience && !budget.IsSpent && kindest.HasMoreToProve;
            round++
        )
            kindest.Offer(Improver.Raise(kindest, 1, budget));
        if (incumbent.Plan is null)
            throw new NoPlanException(FailedSearch.Of(kindest.Instance, budget));

        explorer.Explore(nearbyOnly: !proves && history.Design is not null, budget);
        if (proves && !budget.IsSpent && !(budget.Left < TimeForLargeFlow))
            explorer.SolveLargeFlow();
        Improve();
        incumbent.Consolidate(new Budget(budget.Limit * TidyingShare, budget.Cancellation));
        history.Add(incumbent.Schedule!, explorer.Open(incumbent.Schedule!.Instance.Design).Start);

        var cost = PlanCost.Of(timetable.Index, incumbent.Plan, timetable.Estimates);
        var objective = timetable.Scenario.Weights.Objective(cost);
        double? proven = HasBound ? Math.Min(explorer.Bound, objective) : null;
        var solution = new Solution(incumbent.Plan, cost, objective, proven, StopReason.Finished, budget.Elapsed);
        return solution with
        {
            Stop =
                solution.Gap <= OptimalGap ? StopReason.Optimal
                : budget.Cancellation.IsCancellationRequested ? StopReason.Cancelled
                : budget.IsSpent ? StopReason.TimeLimit
                : rounds >= options.IterationLimit ? StopReason.IterationLimit
                : StopReason.Finished,
        };
    }

    private void Improve()
    {
        var patient =
            options.TimeLimit is not null
            || options.IterationLimit is not null
            || options.Method == PlanMethod.BranchAndPrice;
        var allowed = budget;
        for (
            var stalled = 0;
            !allowed.IsSpent && !(rounds >= options.IterationLimit) && (patient || stalled < Patience);
            rounds++
        )
        {
            var promising = explorer.Promising();
            var weakest = promising.Where(design => proves && improver.CanRaise(design)).MinBy(design => design.Bound);
            var (value, proving) = (incumbent.Value, weakest is { CanProve: true });
            if (stalled == 0 && !patient)
                allowed = proving ? budget : Grace();
            bound = explorer.Bound;
            Report();

            // Every third round goes to a runner-up, which may overtake the leader once it is polished too.
            var ranked = promising
                .Where(design => design.Best is not null)
                .OrderBy(design => design.Best!.Value)
                .ToList();
            if (
                !improver.Round(
                    ranked.ElementAtOrDefault(rounds % 3 == 2 ? Math.Min(ranked.Count - 1, 1 + rounds / 3 % 2) : 0),
                    weakest,
                    allowed
                )
            )
                break;
            var gained =
                incumbent.Value < value - incumbent.Margin / 4 || explorer.Bound - bound > (value - bound) / 10;
            stalled = proving || gained ? 0 : stalled + 1;
        }
    }

    private Budget Grace() =>
        budget.AtMost(budget.Elapsed < LeastEffort * 2 / 3 ? LeastEffort - budget.Elapsed : budget.Elapsed / 2);

    private void Report()
    {
        var best = incumbent.Schedule!;
        var share = Math.Max(
            budget.Elapsed / budget.Limit ?? 0,
            (double)rounds / Math.Max(1, options.IterationLimit ?? int.MaxValue)
        );
        var gap = HasBound
            ? Invariant($", gap {100 * Math.Max(0, best.Value - bound) / Math.Max(1e-9, Math.Abs(best.Value)):0.00}%")
            : "";
        options.Progress?.Report(new StageProgress("Planning", Math.Clamp(share, 0, 1), incumbent.Summary + gap));
    }
}
