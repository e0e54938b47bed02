using SimOpt.Planning.Baselines.Genetic;
using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Baselines.Swarm;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Search;

namespace SimOpt.Planning.Baselines;

/// <summary>
/// What the papers' heuristics share: the designs to choose from, the limits, and the best checked plan. They prove no
/// bound.
/// </summary>
internal sealed class BaselineRun
{
    /// <summary>
    /// The most designs taken in order of their quick bounds, which favour small batteries and many hours for cars.
    /// </summary>
    private const int MostCheapDesigns = 256;

    /// <summary>The battery sizes that are added to those, spread over the whole range.</summary>
    private const int SpreadSizes = 16;

    private readonly Incumbent incumbent;
    private readonly Lazy<Layout>[] layouts;

    private BaselineRun(Timetable timetable, PlanOptions options, Budget budget)
    {
        (Timetable, Options, Budget, incumbent) = (timetable, options, budget, new Incumbent(timetable));
        var flow = FlowBound.Of(timetable);
        Infeasibility.RequireVehicles(timetable, flow);
        FewestVehicles = flow.Vehicles;
        Designs = ListDesigns(new DesignQueue(timetable, flow));
        layouts = LayoutsOf(timetable);
    }

    public Timetable Timetable { get; }

    public PlanOptions Options { get; }

    public Budget Budget { get; }

    public int Threads => Options.Threads ?? Environment.ProcessorCount;

    public int FewestVehicles { get; }

    /// <summary>The batteries and car windows to choose from. The first is the kindest to the buses.</summary>
    public IReadOnlyList<DesignChoice> Designs { get; }

    public IReadOnlyList<Lazy<Layout>> Layouts => layouts;

    /// <summary>The objective of the best checked plan; infinite while there is none.</summary>
    public double Best => incumbent.Value;

    /// <exception cref="NoPlanException">The scenario is impossible, or the method found no plan for it.</exception>
    /// <exception cref="InputException">The scenario is too large for the method.</exception>
    public static Solution Solve(Timetable timetable, PlanOptions options, Budget budget)
    {
        var run = new BaselineRun(timetable, options, budget);
        if (options.Method == PlanMethod.AdaptiveGa)
            AdaptiveGa.Search(run);
        else
            new ClonalPso(run).Search();

        var plan = run.incumbent.Plan
            ?? throw new NoPlanException(
                "The baseline found no plan. It forms only the smallest platoons, needs every vehicle to be able to drive straight home after "
                    + "each trip, and charges it there in one stretch at night. Allow it more time, or use the method auto."
            );
        var cost = PlanCost.Of(timetable.Index, plan, timetable.Estimates);
        var stop =
            budget.Cancellation.IsCancellationRequested ? StopReason.Cancelled
            : budget.IsSpent ? StopReason.TimeLimit
            : options.IterationLimit is null ? StopReason.Finished
            : StopReason.IterationLimit;
        return new Solution(plan, cost, timetable.Scenario.Weights.Objective(cost), null, stop, budget.Elapsed);
    }

    /// <summary>A layout for each design, made when it is first wanted.</summary>
    public Lazy<Layout>[] LayoutsOf(Timetable timetable) =>
        [.. Designs.Select(design => new Lazy<Layout>(() => new Layout(new Instance(timetable, design))))];

    /// <summary>Keeps a schedule's plan if it passes the checker and is the best so far.</summary>
    public void Offer(Schedule schedule) => incumbent.Offer(schedule);

    public void Report(double share)
    {
        if (incumbent.Summary is { } detail)
            Options.Progress?.Report(
                new StageProgress(
                    "Planning",
                    Math.Clamp(Math.Max(share, Budget.Elapsed / Budget.Limit ?? 0), 0, 1),
                    detail
                )
            );
    }

    private static List<DesignChoice> ListDesigns(DesignQueue queue)
    {
        var batteries = queue.LargestFirst();
        var designs = Enumerable
            .Range(0, SpreadSizes)
            .Select(i => batteries[batteries.Count * i / SpreadSizes])
            .Distinct()
            .Select(queue.KindestToBuses)
            .ToList();
        for (var taken = 0; taken < MostCheapDesigns && double.IsFinite(queue.NextBound); taken++)
        {
            if (queue.Next() is var design && !designs.Exists(design.SameAs))
                designs.Add(design);
        }

        return designs;
    }
}
