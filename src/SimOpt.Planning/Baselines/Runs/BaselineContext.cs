using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Search;

namespace SimOpt.Planning.Baselines.Runs;

/// <summary>
/// What the papers' heuristics share: the designs to choose from, the limits, and the best checked plan.
/// </summary>
internal sealed class BaselineContext
{
    /// <summary>
    /// The most designs taken in order of their quick bounds, which favour small batteries and many hours for cars.
    /// </summary>
    private const int MostCheapDesigns = 256;

    /// <summary>The battery sizes that are added to those, spread over the whole range.</summary>
    private const int SpreadSizes = 16;

    private readonly Incumbent incumbent;

    public BaselineContext(Timetable timetable, PlanOptions options, Budget budget)
    {
        Timetable = timetable;
        Options = options;
        Budget = budget;
        incumbent = new Incumbent(timetable);
        var shares = SearchTuning.Default.ListingShares;
        var flow = FlowBound.Of(timetable, budget: budget.Share(shares.Flow));
        Infeasibility.RequireVehicles(timetable, flow);
        FewestVehicles = Math.Max(1, flow.Vehicles);
        Designs = ListDesigns(new DesignQueue(timetable, flow, budget.Share(shares.Designs)));
        Layouts = LayoutsOf(timetable);
    }

    public Timetable Timetable { get; }

    public PlanOptions Options { get; }

    public Budget Budget { get; }

    public int Threads => Options.Threads ?? Environment.ProcessorCount;

    public int FewestVehicles { get; }

    /// <summary>The batteries and car windows to choose from. The first is the kindest to the buses.</summary>
    public IReadOnlyList<DesignChoice> Designs { get; }

    /// <summary>By design.</summary>
    public IReadOnlyList<Lazy<Layout>> Layouts { get; }

    /// <summary>The objective of the best checked plan; infinite while there is none.</summary>
    public double Best => incumbent.Value;

    /// <summary>That plan; null while there is none.</summary>
    public Plan? BestPlan => incumbent.Plan;

    /// <summary>A layout for each design, made when it is first wanted.</summary>
    public Lazy<Layout>[] LayoutsOf(Timetable timetable) =>
        [.. Designs.Select(design => new Lazy<Layout>(() => new Layout(new Instance(timetable, design))))];

    /// <summary>Keeps a schedule's plan if it passes the checker and is the best so far.</summary>
    public void Offer(Schedule schedule) => incumbent.Offer(schedule);

    public void Report(double share)
    {
        if (incumbent.Summary is not { } detail)
            return;

        var done = Math.Clamp(Math.Max(share, Budget.ShareUsed), 0, 1);
        Options.Progress?.Report(new StageProgress("Planning", done, detail));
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
            var design = queue.Next();
            if (!designs.Exists(design.SameAs))
                designs.Add(design);
        }

        return designs;
    }
}
