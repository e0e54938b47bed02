using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Diving;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Neighbourhoods;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Proofs;
using SimOpt.Planning.Rematching;

namespace SimOpt.Planning.Search;

/// <summary>
/// The search for the best schedule under one design, and for a bound on it. The planner calls its stages as they seem
/// worthwhile.
/// </summary>
internal sealed class DesignSearch
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly Incumbent incumbent;
    private readonly Decisions root;
    private readonly NetworkShape shape;
    private readonly Rematcher rematcher = new();
    private readonly Lock gate = new();
    private readonly HashSet<string> triedRiders = [];
    private bool hasDuals;
    private int fewestUseful;

    /// <summary>
    /// The value of the best fractional answer, once a dive has found it. No Lagrangian bound can pass it.
    /// </summary>
    private double fractionalValue = double.PositiveInfinity;

    public DesignSearch(Instance instance, int fewestVehicles, double quickBound, Incumbent incumbent)
    {
        this.incumbent = incumbent;
        Instance = instance;
        fewestUseful = fewestVehicles;
        root = new Decisions { Vehicles = (fewestVehicles, double.PositiveInfinity) };
        shape = NetworkShape.ForPlans(instance);

        Start = WarmStart.Guess(instance, fewestVehicles);
        Proof = new DesignProof(instance, root, isPossible: IsWhole, suitsTree: !SuitsRematching);
        Proof.Raise(quickBound - instance.Design.CarCost);
    }

    public Instance Instance { get; }

    public DesignProof Proof { get; }

    /// <summary>No schedule of this design has a lower value.</summary>
    public double Bound => Proof.Bound + Instance.Design.CarCost;

    /// <summary>Its best schedule. While no design has a plan, that may break the limits on fleets and sites.</summary>
    public Schedule? Best { get; private set; }

    public bool HasPlan => Best is { Excess: 0 };

    public bool HasDived { get; private set; }

    public bool IsPromising => Bound < incumbent.Cutoff;

    /// <summary>Whether column generation can take on all of its trips at once.</summary>
    public bool IsWhole => Instance.Trips.Length <= Tuning.MostTripsAtOnce;

    /// <summary>
    /// Whether <see cref="Rematch"/> has anything to offer. After a dive, that is only a smaller fleet.
    /// </summary>
    public bool CanRematch =>
        Best is { } best && (best.Excess > 0 || (SuitsRematching && (!hasDuals || best.Duties.Count > fewestUseful)));

    /// <summary>Where the last solve of the whole problem ended.</summary>
    public WarmStart Start { get; private set; }

    private bool SuitsRematching => Instance.Trips.Length > Tuning.MostTripsForTree;

    private bool MayExceedLimits => incumbent.Plan is null;

    private double Cutoff => incumbent.Cutoff - Instance.Design.CarCost;

    /// <summary>Whether column generation could close a fair share of the gap that some other bound leaves.</summary>
    public bool CouldProveMoreThan(double bound) =>
        double.IsInfinity(bound) || fractionalValue - bound > Tuning.LeastGain.OfGap * (incumbent.Value - bound);

    /// <summary>Takes in that no fewer vehicles are worth trying.</summary>
    public void RequireVehicles(int vehicles) => fewestUseful = Math.Max(fewestUseful, vehicles);

    /// <summary>
    /// Keeps a schedule if it is no worse than the best, and passes the checker or is on the way to a first plan.
    /// </summary>
    public void Offer(Schedule? schedule)
    {
        lock (gate)
        {
            if (schedule is null || schedule == Best)
                return;
            var isPlan = schedule.Excess == 0;
            var isWorse = Best is not null && schedule.PenalizedCost > Best.PenalizedCost + Epsilon.Cost;
            var isWanted = isPlan ? !HasPlan || !isWorse : MayExceedLimits && !isWorse;
            if (isWanted && (!isPlan || incumbent.Offer(schedule)))
                Best = schedule;
        }
    }

    /// <summary>Tries the greedy rule with some of its settings, in order, and with more until it has a plan.</summary>
    /// <param name="settings">
    /// The numbers of the settings to try in any case. The first of all is the likeliest.
    /// </param>
    /// <param name="threads">The most threads.</param>
    /// <param name="budget">When to stop.</param>
    public void Construct(Range settings, int threads, Budget budget)
    {
        var lean = Completion.Chargers(Instance, Tuning.ChargerHours.Lean);
        var ample = Completion.Chargers(Instance, Tuning.ChargerHours.Ample);
        (GreedyStyle Style, int[] Chargers)[] all =
        [
            .. GreedyStyle.All.Select(style => (style, lean)),
            .. GreedyStyle.All.Take(Tuning.AmpleStyles).Select(style => (style, ample)),
        ];

        // They go in pairs, so that which of them are tried does not depend on the threads.
        foreach (var batch in all[settings].Chunk(2).TakeWhile(_ => !budget.IsSpent))
        {
            var allocation = settings.Start.Value > 0 && !HasPlan ? budget : null;
            var schedules = new Schedule?[batch.Length];
            void Build(int i) =>
                schedules[i] = Completion.Of(
                    Instance,
                    [],
                    batch[i].Chargers,
                    batch[i].Style,
                    budget,
                    allocation,
                    MayExceedLimits
                );

            Workers.For(batch.Length, threads, Build);
            Array.ForEach(schedules, Offer);
            if (allocation is not null && HasPlan)
                return;
        }
    }

    public void Resume(SearchHistory history, Budget budget)
    {
        Start = history.Improve(Start, Instance, budget);
        foreach (var schedule in history.Schedules(Instance, budget))
            Offer(schedule);
    }

    /// <summary>Takes one step of rematching from the best schedule, and says whether that gained.</summary>
    public bool Rematch(Random random, int threads, Budget budget)
    {
        var before = Best!;
        Offer(rematcher.Step(before, fewestUseful, random, threads, budget));
        return Best!.PenalizedCost < before.PenalizedCost - incumbent.Margin;
    }

    /// <summary>
    /// Gets a good schedule by the means that suit the problem's size: rematching, a dive, or both in turn.
    /// </summary>
    public void Settle(SearchGoal goal, Random random, int threads, Budget budget)
    {
        HasDived = true;
        var sketchSuffices =
            goal == SearchGoal.Sketch && HasPlan && Instance.Trips.Length > Tuning.MostTripsForQuickDive;
        var hasNothing = Best is null && incumbent.Plan is null;
        var dives = (IsWhole && !sketchSuffices) || hasNothing;

        var steps = dives ? Tuning.RematchSteps.Before : Tuning.RematchSteps.Instead;
        if (dives && goal == SearchGoal.Dive)
            steps = 0;
        var share = budget.Share(dives ? Tuning.RematchShare : 1);
        for (var step = 0; step < steps && CanRematch && !share.IsSpent; step++)
            Rematch(random, threads, share);
        if (dives && !budget.IsSpent)
            Dive(random, threads, budget);
    }

    /// <summary>Takes one step on the bound, and returns any schedules that it comes across.</summary>
    public List<Schedule> RaiseBound(int threads, Budget budget)
    {
        if (!Proof.RootIsOpen)
            return Proof.Branch(Cutoff, budget);

        var duals = Proof.SolveRoot(Start, Cutoff, threads, budget);
        if (!HasDived)
            Start = Start with { Duals = duals };
        return [];
    }

    /// <summary>
    /// Takes in a schedule from the search tree. One with riders of its own poses another problem, which gets a dive.
    /// That problem's bounds hold only for plans with those riders, so they are not used.
    /// </summary>
    public void Adopt(Schedule schedule, Random random, int threads, Budget budget)
    {
        Offer(schedule);
        var riders = string.Join(' ', schedule.Instance.Trips.Select(trip => trip.Riders));
        if (schedule.Instance == Instance || triedRiders.Count >= Tuning.MostRiderDives || !triedRiders.Add(riders))
            return;
        var search = new DesignSearch(schedule.Instance, (int)root.Vehicles.Min, double.NegativeInfinity, incumbent);
        search.Offer(schedule);
        search.Dive(random, threads, budget.Share(Tuning.RiderDiveShare));
        Offer(search.Best);
    }

    /// <summary>Plans a neighbourhood afresh.</summary>
    public Exchange? Explore(Neighbourhood neighbourhood, double gap, Budget budget) =>
        neighbourhood.Improve(shape, hasDuals ? Start.Duals : null, fewestUseful, gap, budget);

    public void Apply(Exchange? exchange)
    {
        lock (gate)
            Offer(exchange?.ApplyTo(Best!));
    }

    /// <summary>Solves the whole problem by column generation, and dives to a schedule.</summary>
    private void Dive(Random random, int threads, Budget budget)
    {
        var start = Start.With(Best?.Duties.Select(Column.Of) ?? []);
        var generation = new ColumnGeneration(Instance, shape, start) { Threads = threads };
        var effort = new Effort(Effort.RootRounds, Instance.NegligibleSaving);
        var relaxation = generation.Solve(root, effort, double.PositiveInfinity, budget.Share(Effort.RootTimeShare));
        Start = generation.State with { Step = Start.Step };
        hasDuals = true;
        if (relaxation is { Converged: true, Solution: { } solution })
        {
            RequireVehicles((int)solution.Vehicles);
            fractionalValue = solution.Value + Instance.Design.CarCost;
            if (solution.Value - Instance.NegligibleSaving > Cutoff)
                return;
        }

        var diver = new Diver(
            Instance,
            generation,
            effort with
            {
                Rounds = Effort.DiveRounds,
            },
            DiveTuning.Default,
            random
        );
        var (itineraries, chargers, _) = diver.Dive(root, relaxation, double.PositiveInfinity, budget);
        Offer(Completion.Of(Instance, itineraries, chargers, GreedyStyle.All[0], budget, budget, MayExceedLimits));
    }
}
