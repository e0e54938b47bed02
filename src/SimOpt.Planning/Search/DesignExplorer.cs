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
    Timetable timetable,
    FlowBound flow,
    Incumbent incumbent,
    SearchGoal goal,
    Random random,
    int threads
)
{
    /// <summary>
    /// The shares of the time for first plans, for choosing among several designs, and for the dive of one.
    /// </summary>
    private const double ConstructShare = 0.15,
        ExploreShare = 0.7,
        DiveShare = 0.65;

    private readonly DesignQueue queue = new(timetable, flow);
    private readonly List<DesignSearch> designs = [];
    private double flowBound = double.NegativeInfinity;

    /// <summary>No plan of any design has a lower value.</summary>
    public double Bound =>
        Math.Min(
            incumbent.Value,
            Math.Max(flowBound, designs.Select(design => design.Bound).Append(queue.RestBound).Min())
        );

    /// <summary>The designs that have been opened and may still beat the best plan.</summary>
    public List<DesignSearch> Promising()
    {
        designs.FindAll(design => design.IsPromising).ForEach(InheritBounds);
        return designs.FindAll(design => design.IsPromising);
    }

    public DesignSearch Open(DesignChoice choice)
    {
        if (designs.Find(design => design.Instance.Design.SameAs(choice)) is { } known)
            return known;
        designs.Add(
            new DesignSearch(new Instance(timetable, choice), flow.Vehicles, queue.QuickBound(choice), incumbent)
        );
        InheritBounds(designs[^1]);
        return designs[^1];
    }

    /// <summary>
    /// Gets first plans for a spread of battery sizes, and returns the design that is likeliest to have one.
    /// </summary>
    /// <exception cref="NoPlanException">No choice of batteries fits all trips.</exception>
    public DesignSearch Construct(SearchHistory history, Budget budget)
    {
        const int Sizes = 5;
        var batteries = queue.LargestFirst();
        var kindest = Open(queue.KindestToBuses(batteries[0]));

        // The first attempt runs to its end whatever the time limit, so that there is a plan to show.
        kindest.Construct(1, threads, Budget.Unlimited);
        var share = budget.Share(ConstructShare);
        if (batteries.Count == 1 && !kindest.IsWhole)
            kindest.Construct(int.MaxValue, threads, share);
        foreach (
            var kwh in Enumerable
                .Range(1, Sizes - 1)
                .Select(i => batteries[(batteries.Count - 1) * i / (Sizes - 1)])
                .Distinct()
                .Reverse()
        )
        {
            if (
                !share.IsSpent
                && Open(queue.KindestToBuses(kwh)) is { IsPromising: true, Best: null } design
                && design != kindest
            )
                design.Construct(1, threads, share);
        }

        if (history.Design is { } earlier && queue.Find(earlier) is { } again)
            Open(again).Resume(history, budget.Share(ConstructShare));
        if (incumbent.Plan is null)
            Settle(kindest, budget);
        return kindest;
    }

    /// <summary>Searches the designs, once there is a plan to beat.</summary>
    /// <param name="nearbyOnly">
    /// Whether to try only batteries next to the best plan's, as suits a small change to a problem solved before.
    /// </param>
    /// <param name="budget">The time for the whole search.</param>
    public void Explore(bool nearbyOnly, Budget budget)
    {
        var share = budget.Share(queue.HasSeveral ? ExploreShare : 1);

        // With cars, the design that leaves the buses the most is no candidate, but its bound serves all the others.
        if (queue.HasSeveral && timetable.Scenario.Sites.Any(site => site.Cars is not null) && designs[0].CanProve)
            designs[0].Prove(threads, share.Share(ConstructShare));
        else
            Settle(Open(incumbent.Schedule!.Instance.Design), share);
        RefineBatteries(nearbyOnly, share);

        while (!share.IsSpent)
        {
            var batteries = incumbent.Schedule!.Instance.Design.Batteries;
            var lowest = designs
                .Where(design =>
                    !design.HasDived
                    && design.IsPromising
                    && (!nearbyOnly || design.Instance.Design.Batteries.SequenceEqual(batteries))
                )
                .MinBy(design => design.Bound);
            if (queue.NextBound < Math.Min(incumbent.Cutoff, lowest?.Bound ?? double.PositiveInfinity))
                Open(queue.Next());
            else if (lowest is null)
                break;
            else if (!Prove(lowest, share))
                Settle(lowest, share);
        }
    }

    /// <summary>Solves the flow that was too large to wait for before the first plan.</summary>
    public void SolveLargeFlow()
    {
        if (!flow.IsPeakOnly)
            return;
        var whole = FlowBound.Of(timetable, FlowBound.MostArcs);
        flowBound = new DesignQueue(timetable, whole).RestBound;
        designs.ForEach(design => design.RequireVehicles(whole.Vehicles));
    }

    /// <summary>
    /// Giving the cars more windows cannot make the buses cheaper, so a design takes over the bound of any that it
    /// restricts.
    /// </summary>
    private void InheritBounds(DesignSearch heir)
    {
        foreach (var wider in designs.Where(other => heir.Instance.Design.Restricts(other.Instance.Design)))
            heir.Raise(wider.Bound - wider.Instance.Design.CarCost + heir.Instance.Design.CarCost);
    }

    /// <summary>
    /// A pattern search on each type's battery around the best plan, since quick bounds favour batteries that are too
    /// small.
    /// </summary>
    private void RefineBatteries(bool nearbyOnly, Budget share)
    {
        for (var type = 0; type < timetable.Scenario.VehicleTypes.Count; type++)
        {
            var range = timetable.Scenario.VehicleTypes[type].BatteryKwh;
            for (
                var step = Math.Ceiling((range.Max - range.Min) / (nearbyOnly ? 64 : 4));
                step >= 1 && !share.IsSpent;

            )
            {
                var design = incumbent.Schedule!.Instance.Design;
                foreach (var wanted in (double[])[design.Batteries[type] - step, design.Batteries[type] + step])
                {
                    double[] target = [.. design.Batteries.Select((kwh, i) => i == type ? wanted : kwh)];
                    var nearest = queue.Batteries.MinBy(kwh =>
                        kwh.Zip(target, (size, goal) => Math.Abs(size - goal)).Sum()
                    )!;
                    var near = Open(design with { Batteries = nearest });
                    Prove(near, share);
                    Settle(near, share);
                }

                step = incumbent.Schedule.Instance.Design.SameAs(design) ? Math.Floor(step / 2) : step;
            }
        }
    }

    /// <summary>
    /// Gives a design its first bound from column generation, which often rules it out. Says whether there was anything
    /// to do.
    /// </summary>
    private bool Prove(DesignSearch design, Budget share)
    {
        if (design is not { IsPromising: true, HasDived: false, HasProof: false, CanProve: true })
            return false;
        InheritBounds(design);
        if (design.IsPromising)
            design.Prove(threads, share);
        return true;
    }

    private void Settle(DesignSearch design, Budget share)
    {
        if (!design.IsPromising || design.HasDived || share.IsSpent)
            return;
        if (design.Best is null)
            design.Construct(1, threads, share);
        design.Dive(goal, random, threads, share.Share(DiveShare));
    }
}
