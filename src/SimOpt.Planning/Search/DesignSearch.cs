using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Rematching;

namespace SimOpt.Planning.Search;

/// <summary>
/// The search for the best schedule under one design, and for a bound on it. The planner calls its stages as they seem
/// worthwhile.
/// </summary>
internal sealed class DesignSearch
{
    /// <summary>
    /// Column generation over more trips than this takes too long; they are rematched, and improved part by part.
    /// </summary>
    private const int MostTripsAtOnce = 1200;

    /// <summary>Beyond this many trips a search tree hardly raises the bound.</summary>
    private const int MostTripsForTree = 250;

    /// <summary>
    /// Beyond this many trips, rematching gives nearly as good a plan as a dive, in a fraction of the time.
    /// </summary>
    private const int MostTripsForQuickDive = 600;

    /// <summary>The steps of rematching before a dive and in its place, and their share of its time.</summary>
    private const int StepsBeforeDive = 2,
        StepsForDive = 3;
    private const double RematchShare = 0.8;

    private const int ProofRounds = 40;
    private const int MostProofSlices = 8;

    private readonly Incumbent incumbent;
    private readonly Decisions root;
    private readonly NetworkShape shape;
    private readonly Lock gate = new();
    private ColumnGeneration? proof;
    private SearchTree? tree;
    private Rematcher? rematcher;
    private bool hasDuals;
    private int proofSlices;
    private int fewestUseful;

    public DesignSearch(Instance instance, int fewestVehicles, double quickBound, Incumbent incumbent)
    {
        (Instance, Bound, this.incumbent, fewestUseful) = (instance, quickBound, incumbent, fewestVehicles);
        root = new Decisions { Vehicles = (fewestVehicles, double.PositiveInfinity) };
        (Start, shape) = (WarmStart.Guess(instance, fewestVehicles), NetworkShape.ForPlans(instance));
        proofSlices = IsWhole && NetworkShape.CanRelax(instance) ? MostProofSlices : -1;
    }

    public Instance Instance { get; }

    /// <summary>No schedule of this design has a lower value.</summary>
    public double Bound { get; private set; }

    public Schedule? Best { get; private set; }

    public bool HasDived { get; private set; }

    public bool HasProof => proof is not null || proofSlices < 0;

    public bool IsPromising => Bound < incumbent.Cutoff;

    /// <summary>Whether <see cref="Prove"/> can still raise the bound.</summary>
    public bool CanProve => proofSlices > 0;

    public bool HasMoreToProve => CanProve || CanBranch(anySize: false);

    public bool IsWhole => Instance.Trips.Length <= MostTripsAtOnce;

    /// <summary>
    /// Whether <see cref="Rematch"/> has anything to offer. After a dive, that is only a smaller fleet.
    /// </summary>
    public bool CanRematch =>
        Best is not null && Instance.Trips.Length > MostTripsForTree && (!hasDuals || Best.Duties.Count > fewestUseful);

    /// <summary>Where the last solve of the whole problem ended.</summary>
    public WarmStart Start { get; private set; }

    private double Cutoff => incumbent.Cutoff - Instance.Design.CarCost;

    public void Raise(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Takes in that no fewer vehicles are worth trying.</summary>
    public void RequireVehicles(int vehicles) => fewestUseful = Math.Max(fewestUseful, vehicles);

    /// <summary>Keeps a schedule if it costs no more than the best and passes the checker.</summary>
    public void Offer(Schedule? schedule)
    {
        lock (gate)
        {
            if (
                schedule is not null
                && !(schedule.Cost > Best?.Cost + 1e-6)
                && schedule.ExcessVehicles == 0
                && incumbent.Offer(schedule)
            )
                Best = schedule;
        }
    }

    /// <summary>Tries the greedy rule with each of some styles, or else until one succeeds.</summary>
    public void Construct(int styles, int threads, Budget budget)
    {
        var (lean, ample) = (Completion.Chargers(Instance, hours: 12), Completion.Chargers(Instance, hours: 1));
        var attempts = GreedyStyle
            .All.Select(style => (Style: style, Chargers: lean))
            .Concat(GreedyStyle.All.Take(2).Select(style => (Style: style, Chargers: ample)))
            .ToList();
        for (var done = 0; done < attempts.Count && (done < styles || Best is null) && !budget.IsSpent; )
        {
            var batch = attempts.Skip(done).Take(done == 0 ? 1 : 2).ToList();
            var schedules = new Schedule?[batch.Count];
            var allocation = Best is null && done > 0 ? budget : null;
            Workers.For(batch.Count, threads, i =>
                schedules[i] = Completion.Of(Instance, [], batch[i].Chargers, batch[i].Style, budget, allocation)
            );
            Array.ForEach(schedules, Offer);
            done += batch.Count;
        }
    }

    public void Resume(SearchHistory history, Budget budget)
    {
        Start = history.Improve(Start, Instance);
        foreach (var schedule in history.Schedules(Instance, budget))
            Offer(schedule);
    }

    /// <summary>Takes one step of rematching from the best schedule, and says whether that gained.</summary>
    public bool Rematch(Random random, int threads, Budget budget)
    {
        var before = Best!;
        Offer((rematcher ??= new Rematcher(Instance)).Step(before, fewestUseful, random, threads, budget));
        return Best!.Cost < before.Cost - incumbent.Margin;
    }

    /// <summary>
    /// Solves the whole problem by column generation and dives to a schedule. A large one is rematched first, or
    /// instead.
    /// </summary>
    /// <param name="goal">What the search is for.</param>
    /// <param name="random">The dice.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="budget">When to stop.</param>
    public void Dive(SearchGoal goal, Random random, int threads, Budget budget)
    {
        HasDived = true;
        var isWorthIt = goal != SearchGoal.Sketch || Best is null || Instance.Trips.Length <= MostTripsForQuickDive;
        var dives = (IsWhole && isWorthIt) || incumbent.Plan is null;
        var (steps, share) = dives
            ? (goal == SearchGoal.Dive ? 0 : StepsBeforeDive, budget.Share(RematchShare))
            : (StepsForDive, budget);
        for (; steps > 0 && CanRematch && !share.IsSpent; steps--)
            Rematch(random, threads, share);
        if (!dives)
            return;

        var generation = new ColumnGeneration(Instance, shape, Start.With(Best?.Duties.Select(Column.Of) ?? []))
        {
            Threads = threads,
        };
        var relaxation = generation.Solve(
            root,
            new Effort(Effort.RootRounds, Instance.NegligibleSaving),
            double.PositiveInfinity,
            budget.Share(Effort.RootTimeShare)
        );
        (Start, hasDuals) = (generation.State with { Step = Start.Step }, true);
        if (relaxation is { Converged: true, Solution: { } solution })
        {
            RequireVehicles((int)solution.Vehicles);
            if (solution.Value - Instance.NegligibleSaving > Cutoff)
                return;
        }

        var diver = new Diver(Instance, generation, random)
        {
            Effort = new Effort(Effort.DiveRounds, Instance.NegligibleSaving),
        };
        var (itineraries, chargers, _) = diver.Dive(root, relaxation, double.PositiveInfinity, budget.Share(0.9));
        Offer(Completion.Of(Instance, itineraries, chargers, GreedyStyle.All[0], budget, budget));
    }

    /// <summary>Does one slice of column generation over the relaxed network.</summary>
    public void Prove(int threads, Budget budget)
    {
        proof ??= new ColumnGeneration(Instance, NetworkShape.ForBounds, Start);
        proof.Threads = threads;
        var every = Instance.Trips.Length <= MostTripsForTree ? 5 : ProofRounds / 2;
        var effort = new Effort(ProofRounds, 0.3 * Instance.NegligibleSaving) { ProofEvery = every };
        var relaxation = proof.Solve(root, effort, Cutoff, budget);
        Raise(relaxation.Bound + Instance.Design.CarCost);
        proofSlices = relaxation.Converged ? 0 : proofSlices - 1;
        if (!HasDived)
            Start = Start with { Duals = proof.State.Duals };
    }

    /// <summary>
    /// Whether <see cref="Branch"/> has nodes left. Only the method of that name grows a tree for a large problem.
    /// </summary>
    public bool CanBranch(bool anySize) =>
        proofSlices == 0 && (anySize || Instance.Trips.Length <= MostTripsForTree) && tree is not { IsDone: true };

    /// <summary>Solves some nodes of the search tree, up to the first that gives a schedule.</summary>
    public Schedule? Branch(int nodes, Budget budget)
    {
        tree ??= new SearchTree(Instance, root, proof!.State, Bound - Instance.Design.CarCost);
        var (cutoff, found) = (Cutoff, default(Schedule));
        for (var node = 0; node < nodes && found is null && !tree.IsDone && !budget.IsSpent; node++)
            found = tree.Step(cutoff, budget);
        Raise(tree.Bound + Instance.Design.CarCost);
        return found;
    }

    /// <summary>Plans a neighbourhood afresh.</summary>
    public Exchange? Explore(Neighbourhood neighbourhood, double gap, Budget budget) =>
        neighbourhood.Improve(shape, hasDuals ? Start.Duals : null, fewestUseful, gap, budget);

    public void Apply(Exchange? exchange)
    {
        lock (gate)
            Offer(exchange?.ApplyTo(Best!));
    }

    /// <summary>Shares the chargers afresh among all the vehicles, which can free one or lower a peak.</summary>
    public Schedule? Recharge(Budget budget)
    {
        var (schedule, failed) = ChargeScheduler.Run(
            Instance,
            [],
            [.. Best!.Duties.Select(duty => duty.Booked)],
            Best.Chargers,
            budget
        );
        return failed.Count == 0 ? schedule : null;
    }
}
