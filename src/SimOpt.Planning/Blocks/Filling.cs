using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>Blocks filled in under one design: each is routed alone, and then they share the chargers.</summary>
internal sealed class Filling
{
    private readonly IReadOnlyList<GivenBlock> blocks;
    private readonly Budget budget;
    private readonly Routing[] alone;
    private readonly ChargerSharing best;

    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public Filling(Instance instance, IReadOnlyList<GivenBlock> blocks, Budget budget)
    {
        (Instance, this.blocks, this.budget) = (instance, blocks, budget);
        var router = new BlockRouter(instance, budget);
        alone = Array.ConvertAll(new TypeAssignment(instance, blocks, router).Assign(), WithMoreStops);

        List<int> favoured = [];
        var latest = best = new ChargerSharing(instance, router, alone, favoured, budget);
        for (var retry = 0; retry < BlockTuning.Default.Retries && latest.CrowdedOut.Count > 0; retry++)
        {
            favoured = [.. latest.CrowdedOut.Union(favoured)];
            latest = new ChargerSharing(instance, router, alone, favoured, budget);
            if (latest.Rank.CompareTo(best.Rank) < 0)
                best = latest;
        }
    }

    public Instance Instance { get; }

    /// <inheritdoc cref="ChargerSharing.Rank"/>
    public (int Failures, double ShortKwh, double Value) Rank => best.Rank;

    /// <summary>The plan, with the blocks' own names and order.</summary>
    public Plan ToPlan()
    {
        var slack = BlockTuning.Default.TidyingShare * Math.Abs(best.Schedule.Cost);
        var schedule = Consolidator.Run(best.Schedule, slack, new Budget(null, budget.Cancellation));
        var plan = schedule.ToPlan();
        var rows = schedule.InPlanOrder.Zip(plan.Duties).ToDictionary(pair => pair.First, pair => pair.Second);
        var duties = schedule.Duties.Zip(blocks, (duty, block) => rows[duty] with { Vehicle = block.Vehicle });
        var workAlone = blocks.Where((_, block) => alone[block].Lasts).Select(block => block.Vehicle).ToHashSet();
        return new Plan([.. duties], plan.Design) { FromBlocks = new BlockOrigin(workAlone) };
    }

    /// <summary>
    /// The router makes one stop between two trips. Where that is not enough, the planner's own search may find a way
    /// with more, if the block's seats are ones that it knows.
    /// </summary>
    private Routing WithMoreStops(Routing routing)
    {
        var seats = routing.Itinerary.Seats;
        if (routing.Works || seats.Any(seat => seat.Row < 0))
            return routing;
        var chargingSites = Instance.Sites.Count(site => site.CanCharge);
        if (chargingSites < 2 || chargingSites > BlockTuning.Default.MostSitesForMoreStops)
            return routing;

        var found = DutyFinder.Find(Instance, seats, budget);
        budget.ThrowIfSpent();
        var takesScarceDepot = found?.Depot != routing.Itinerary.Depot && Instance.Timetable.LimitedDepots.Length > 0;
        if (found is null || takesScarceDepot)
            return routing;
        var duty = new ChargePlacer(Instance, new Bookings(Instance.Sites)).Place(found);
        return duty is null ? routing : new Routing(found, [.. duty.Charges], Breaks: 0, ShortKwh: 0, routing.Cost);
    }
}
