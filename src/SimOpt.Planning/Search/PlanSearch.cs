using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.EnergyFlow;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>
/// One search from start to end: a first plan, a dive for each design that could beat it, and then rounds that improve
/// the best plan and raise the lowest bound.
/// </summary>
internal sealed class PlanSearch : IDisposable
{
    /// <summary>A gap this small counts as optimal.</summary>
    public const double OptimalGap = 1e-4;

    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly Timetable timetable;
    private readonly PlanOptions options;
    private readonly bool proves;
    private readonly Budget budget;
    private readonly Incumbent incumbent;
    private readonly DesignExplorer explorer;
    private readonly Improver improver;
    private readonly FlowProof flowProof;

    /// <summary>The bound as the last round began. Threads may read it while the next one is worked out.</summary>
    private double bound = double.NegativeInfinity;

    private int rounds;

    /// <param name="timetable">The problem.</param>
    /// <param name="options">The method and its limits.</param>
    /// <param name="proves">Whether to work on the bound once it can no longer rule out a design.</param>
    /// <param name="budget">When to stop.</param>
    public PlanSearch(Timetable timetable, PlanOptions options, bool proves, Budget budget)
    {
        this.timetable = timetable;
        this.options = options;
        this.proves = proves;
        this.budget = budget;
        incumbent = new Incumbent(timetable);
        incumbent.Improved += Report;

        var flow = FlowBound.Of(timetable, budget: budget.Share(Tuning.ListingShares.Flow));
        Infeasibility.RequireVehicles(timetable, flow);
        var queue = new DesignQueue(timetable, flow, budget.Share(Tuning.ListingShares.Designs));
        var random = new Random(options.Seed);
        var suitsFlow = proves && HasBound && timetable.Trips.Length > Tuning.MostTripsWithoutFlow;
        var energyFlow = suitsFlow ? new EnergyFlowBound(timetable, flow.Vehicles) : null;
        flowProof = new FlowProof(energyFlow, queue.LeastCarCost, incumbent, options);
        explorer = new DesignExplorer(queue, timetable, flow, incumbent, Goal, random, flowProof);
        improver = new Improver(options, flowProof, random);
    }

    private SearchGoal Goal =>
        options switch
        {
            { Method: not PlanMethod.Auto } => SearchGoal.Dive,
            { IterationLimit: 0 } when !proves => SearchGoal.Sketch,
            _ => SearchGoal.Best,
        };

    /// <summary>
    /// Allowances and prices of slack are no part of a plan's cost, so with them the search's bound is none for its
    /// objective. Nor is it proven under a user's own energy model.
    /// </summary>
    private bool HasBound =>
        timetable.HasKnownEnergy
        && timetable.Estimates.Trips.All(trip => trip.EnergyShare == 0 && trip.SlackPrices.Count == 0);

    private bool HasRoundsLeft => rounds < (options.IterationLimit ?? int.MaxValue);

    /// <summary>Searches with the help of earlier searches, and adds this one to them.</summary>
    /// <exception cref="NoPlanException">No plan was found.</exception>
    public Solution Run(SearchHistory history)
    {
        bound = explorer.Bound;
        var kindest = explorer.Construct(history, budget);
        SeekFirstPlan(kindest);
        if (incumbent.Plan is null)
            throw new NoPlanException(FailedSearch.Of(kindest.Instance, budget));

        flowProof.Start(budget);
        explorer.Explore(nearbyOnly: !proves && history.Design is not null, budget);
        Improve();
        flowProof.Finish(hasGap: explorer.Bound < incumbent.Cutoff, budget);
        incumbent.Consolidate(new Budget(budget.Limit * Tuning.TidyingShare, budget.Cancellation));
        history.Add(incumbent.Schedule!, explorer.Open(incumbent.Schedule!.Instance.Design).Start);
        return Conclude(incumbent.Plan);
    }

    public void Dispose() => flowProof.Dispose();

    /// <summary>
    /// Where neither the greedy rule nor a dive keeps the limits, rounds work on the schedule that breaks them least,
    /// and the search tree looks for a plan of its own.
    /// </summary>
    private void SeekFirstPlan(DesignSearch design)
    {
        for (var stalled = 0; incumbent.Plan is null && stalled < Tuning.Patience && !budget.IsSpent; stalled++)
        {
            var canRaise = design.Proof.RootIsOpen || design.Proof.CanBranch(anySize: false);
            if (design.Best is null && !canRaise)
                return;

            var excess = design.Best?.Excess ?? double.PositiveInfinity;
            improver.Round(design.Best is null ? null : design, canRaise ? design : null, budget);
            if (design.Best is { } best && best.Excess < (1 - Tuning.LeastGain.OfGap) * excess)
                stalled = 0;
        }
    }

    private void Improve()
    {
        var isPatient =
            options is { TimeLimit: not null } or { IterationLimit: not null } or { Method: PlanMethod.BranchAndPrice };
        var allowed = budget;
        for (var stalled = 0; !allowed.IsSpent && HasRoundsLeft && (isPatient || stalled < Tuning.Patience); rounds++)
        {
            flowProof.Round(budget);
            var promising = flowProof.Bound < incumbent.Cutoff ? explorer.Promising() : [];
            var weakest = promising.Where(design => proves && improver.CanRaise(design)).MinBy(design => design.Bound);
            var search = options.Method == PlanMethod.Auto ? NextToImprove(promising) : null;
            if (search is null && weakest is null)
                break;

            var isProving = weakest is { Proof.RootIsOpen: true };
            if (stalled == 0 && !isPatient)
                allowed = isProving ? budget : Grace();
            var value = incumbent.Value;
            bound = explorer.Bound;
            Report();
            improver.Round(search, weakest, allowed);

            var saved = value - incumbent.Value > Tuning.LeastGain.OfMargin * incumbent.Margin;
            var closedGap = explorer.Bound - bound > Tuning.LeastGain.OfGap * (value - bound);
            stalled = isProving || saved || closedGap ? 0 : stalled + 1;
        }
    }

    /// <summary>The design with the best plan, or now and then one of the next best.</summary>
    private DesignSearch? NextToImprove(List<DesignSearch> promising)
    {
        var ranked = promising.Where(design => design.HasPlan).OrderBy(design => design.Best!.Value).ToList();
        var (cycle, turn) = Math.DivRem(rounds, Tuning.RoundsPerRunnerUp);
        var rank = turn == Tuning.RoundsPerRunnerUp - 1 ? 1 + cycle % Tuning.RunnersUp : 0;
        return ranked.Take(rank + 1).LastOrDefault();
    }

    /// <summary>The time in which a search without a limit must gain again.</summary>
    private Budget Grace()
    {
        var toLeastEffort = Tuning.LeastEffort - budget.Elapsed;
        var inProportion = Tuning.GraceShare * budget.Elapsed;
        return budget.AtMost(toLeastEffort > inProportion ? toLeastEffort : inProportion);
    }

    private Solution Conclude(Plan plan)
    {
        var cost = PlanCost.Of(timetable.Index, plan, timetable.Estimates);
        var objective = timetable.Scenario.Weights.Objective(cost);
        var proven = HasBound && explorer.BoundsHold ? BoundAudit.Shown(Proven(explorer.Bound), objective) : null;
        var solution = new Solution(plan, cost, objective, proven, StopReason.Finished, budget.Elapsed);
        if (solution.Gap is <= OptimalGap)
            return solution with { Stop = StopReason.Optimal };
        if (budget.IsSpent)
            return solution with { Stop = budget.WhySpent() };
        return HasRoundsLeft ? solution : solution with { Stop = StopReason.IterationLimit };
    }

    /// <summary>What a bound of the search proves for every plan, those that waste energy included.</summary>
    private double Proven(double searched) => searched - timetable.MostGainFromWaste;

    private void Report()
    {
        var value = incumbent.Value;
        var ofRounds = (double)rounds / Math.Max(1, options.IterationLimit ?? int.MaxValue);
        var done = Math.Clamp(Math.Max(budget.ShareUsed, ofRounds), 0, 1);
        var gap = (value - Proven(bound)) / Math.Max(Epsilon.Divisor, Math.Abs(value));
        var showsGap = HasBound && gap > -OptimalGap;
        var detail = showsGap ? Invariant($", gap {100 * Math.Max(0, gap):0.00}%") : "";
        options.Progress?.Report(new StageProgress("Planning", done, incumbent.Summary + detail));
    }
}
