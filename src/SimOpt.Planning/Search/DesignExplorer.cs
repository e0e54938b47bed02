using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>
/// Decides which designs get a search: it takes them in order of their bounds, until none is left that could beat the
/// best plan.
/// </summary>
internal sealed class DesignExplorer(
    DesignQueue queue,
    Timetable timetable,
    FlowBound flow,
    Incumbent incumbent,
    SearchGoal goal,
    Random random,
    FlowProof flowProof
)
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly List<DesignSearch> designs = [];

    /// <summary>No plan of any design has a lower value.</summary>
    public double Bound =>
        Math.Max(flowProof.Bound, designs.Select(design => design.Bound).Append(queue.RestBound).Min());

    /// <summary>Whether no design's bound lies above a checked plan of that design.</summary>
    public bool BoundsHold =>
        designs
            .Where(design => design.HasPlan)
            .All(design => BoundAudit.Holds(design.Bound - timetable.MostGainFromWaste, design.Best!.Value));

    private int Threads => flowProof.FreeThreads;

    private DesignChoice BestDesign => incumbent.Schedule!.Instance.Design;

    /// <summary>The designs that have been opened and may still beat the best plan.</summary>
    public List<DesignSearch> Promising()
    {
        designs.FindAll(design => design.IsPromising).ForEach(InheritBounds);

        // The flow's fleet is that of the cheapest design, and another may do with fewer vehicles.
        if (!queue.HasSeveral)
            designs.ForEach(design => design.RequireVehicles(flowProof.Vehicles));
        return designs.FindAll(design => design.IsPromising);
    }

    public DesignSearch Open(DesignChoice choice)
    {
        if (designs.Find(design => design.Instance.Design.SameAs(choice)) is { } known)
            return known;
        var opened = new DesignSearch(
            new Instance(timetable, choice),
            flow.Vehicles,
            queue.QuickBound(choice),
            incumbent
        );
        designs.Add(opened);
        InheritBounds(opened);
        return opened;
    }

    /// <summary>
    /// Gets first plans for a spread of battery sizes, and returns the design that is likeliest to have one.
    /// </summary>
    /// <exception cref="NoPlanException">No choice of batteries fits all trips.</exception>
    public DesignSearch Construct(SearchHistory history, Budget budget)
    {
        var batteries = queue.LargestFirst();
        var kindest = Open(queue.KindestToBuses(batteries[0]));

        ConstructFirst(kindest, budget.Cancellation);

        var share = budget.Share(Tuning.ConstructShare);
        if (!kindest.HasPlan || (batteries.Count == 1 && !kindest.IsWhole))
            kindest.Construct(1.., Threads, kindest.Best is null ? budget : share);

        var last = Tuning.FirstBatteries - 1;
        var spread = Enumerable.Range(1, last).Select(i => batteries[(batteries.Count - 1) * i / last]).Distinct();
        foreach (var kwh in spread.Reverse().TakeWhile(_ => !share.IsSpent))
        {
            var design = Open(queue.KindestToBuses(kwh));
            if (design != kindest && design is { IsPromising: true, Best: null })
                ConstructAny(design, share);
        }

        if (history.Design is { } earlier && queue.Find(earlier) is { } again)
            Open(again).Resume(history, budget.Share(Tuning.ConstructShare));
        if (incumbent.Plan is null && !budget.IsSpent)
            kindest.Settle(goal, random, Threads, budget.Share(Tuning.DiveShare));
        return kindest;
    }

    /// <summary>Searches the designs, once there is a plan to beat.</summary>
    /// <param name="nearbyOnly">
    /// Whether to try only batteries next to the best plan's, as suits a small change to a problem solved before.
    /// </param>
    /// <param name="budget">The time for the whole search.</param>
    public void Explore(bool nearbyOnly, Budget budget)
    {
        var share = budget.Share(queue.HasSeveral ? Tuning.ExploreShare : 1);

        // With cars, the design that leaves the buses the most is no candidate, but its bound serves all the others.
        var hasCars = timetable.Scenario.Sites.Any(site => site.Cars is not null);
        if (queue.HasSeveral && hasCars && designs[0].Proof.RootIsOpen)
            designs[0].RaiseBound(Threads, share.Share(Tuning.ConstructShare));
        else
            Settle(Open(BestDesign), share);
        for (var type = 0; type < timetable.Scenario.VehicleTypes.Count; type++)
            RefineBattery(type, nearbyOnly, share);

        bool IsWaiting(DesignSearch design) =>
            design is { HasDived: false, IsPromising: true }
            && (!nearbyOnly || design.Instance.Design.Batteries.SequenceEqual(BestDesign.Batteries));
        while (!share.IsSpent)
        {
            var lowest = designs.Where(IsWaiting).MinBy(design => design.Bound);
            if (queue.NextBound < Math.Min(incumbent.Cutoff, lowest?.Bound ?? double.PositiveInfinity))
                Open(queue.Next());
            else if (lowest is null)
                break;
            else if (!StartProof(lowest, share))
                Settle(lowest, share);
        }
    }

    /// <summary>
    /// Giving the cars more windows cannot make the buses cheaper, so a design takes over the bound of any that it
    /// restricts.
    /// </summary>
    private void InheritBounds(DesignSearch heir)
    {
        foreach (var wider in designs.Where(other => heir.Instance.Design.Restricts(other.Instance.Design)))
            heir.Proof.Raise(wider.Proof.Bound);
    }

    /// <summary>
    /// A pattern search around the best plan's battery, since quick bounds favour batteries that are too small.
    /// </summary>
    private void RefineBattery(int type, bool nearbyOnly, Budget share)
    {
        var range = timetable.Scenario.VehicleTypes[type].BatteryKwh;
        var step = Math.Ceiling(
            (range.Max - range.Min) / (nearbyOnly ? Tuning.BatterySteps.Near : Tuning.BatterySteps.Wide)
        );
        while (step >= 1 && !share.IsSpent)
        {
            var centre = BestDesign;
            foreach (var change in (double[])[-step, step])
            {
                double[] wanted = [.. centre.Batteries.Select((kwh, i) => i == type ? kwh + change : kwh)];
                var near = Open(centre with { Batteries = queue.Nearest(wanted) });
                StartProof(near, share);
                Settle(near, share);
            }
            if (BestDesign.SameAs(centre))
                step = Math.Floor(step / 2);
        }
    }

    /// <summary>
    /// Gives a design its first bound from column generation, which often rules it out. Says whether it lacked one.
    /// </summary>
    private bool StartProof(DesignSearch design, Budget share)
    {
        if (design is not { IsPromising: true, HasDived: false, Proof: { HasStarted: false, RootIsOpen: true } })
            return false;
        InheritBounds(design);
        if (design.IsPromising)
            design.RaiseBound(Threads, share);
        return true;
    }

    /// <summary>
    /// The first attempt outlasts any time limit, so that there is a plan to show. Only where it can take seconds does
    /// an interrupt end it, after a moment.
    /// </summary>
    private void ConstructFirst(DesignSearch design, CancellationToken interrupt)
    {
        var isQuick = design.IsWhole && !design.Instance.HasManySites;
        using var stop = new CancellationTokenSource();
        using var registration = interrupt.Register(() => stop.CancelAfter(Tuning.StopGrace));
        design.Construct(..1, Threads, isQuick ? Budget.Unlimited : new Budget(null, stop.Token));
    }

    private void ConstructAny(DesignSearch design, Budget share)
    {
        design.Construct(..1, Threads, share);
        if (!design.HasPlan)
            design.Construct(1.., Threads, share);
    }

    private void Settle(DesignSearch design, Budget share)
    {
        if (!design.IsPromising || design.HasDived || share.IsSpent)
            return;
        if (design.Best is null)
            ConstructAny(design, share);
        design.Settle(goal, random, Threads, share.Share(Tuning.DiveShare));
    }
}
