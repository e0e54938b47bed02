using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Blocks filled in under one design. Those that can work share the chargers first, and the rest take what is left.
/// </summary>
internal sealed class Filling
{
    /// <summary>
    /// Up to this many stays, the linear program that shares the chargers takes a moment. No clock is used, so results
    /// repeat.
    /// </summary>
    private const int MostStaysToAllocate = 700;

    /// <summary>
    /// The first guess at chargers gives the day's energy in this many hours; more are added as they are needed.
    /// </summary>
    private const double GuessHours = 24;

    /// <summary>The times that blocks left without a charger may go to the head of the queue.</summary>
    private const int Retries = 4;

    private readonly IReadOnlyList<GivenBlock> blocks;
    private readonly BlockRouter router;
    private readonly Routing[] alone;
    private readonly Share share;

    public Filling(Instance instance, IReadOnlyList<GivenBlock> blocks)
    {
        (Instance, this.blocks, router) = (instance, blocks, new BlockRouter(instance));
        alone = [.. new TypeAssignment(instance, blocks, router).Assign().Select(WithMoreStops)];
        share = ShareChargers([]);
        var (latest, first) = (share, new List<int>());
        for (
            var retry = 0;
            retry < Retries && latest.Short.Keys.Where(block => alone[block].Lasts).ToList() is [_, ..] crowdedOut;
            retry++
        )
        {
            latest = ShareChargers(first = [.. crowdedOut.Union(first)]);
            share = latest.Rank.CompareTo(share.Rank) < 0 ? latest : share;
        }
    }

    public Instance Instance { get; }

    /// <summary>Lower is better: the blocks that run short, the energy that they lack, and the objective.</summary>
    public (int Failures, double ShortKwh, double Value) Rank => share.Rank;

    public Plan ToPlan()
    {
        // The schedule renames its vehicles in this order, and gives them their places in platoons.
        var plan = share.Schedule.ToPlan();
        var order = Enumerable
            .Range(0, blocks.Count)
            .OrderBy(block => alone[block].Itinerary.Seats[0].Trip.Index)
            .ThenBy(block => alone[block].Itinerary.Seats[0].Follows);
        var duties = order
            .Zip(plan.Duties)
            .OrderBy(pair => pair.First)
            .Select(pair => pair.Second with { Vehicle = blocks[pair.First].Vehicle });
        var workAlone = blocks.Where((_, block) => alone[block].Lasts).Select(block => block.Vehicle).ToHashSet();
        return new Plan([.. duties], plan.Design) { FromBlocks = new BlockOrigin(workAlone) };
    }

    /// <summary>
    /// The router makes one stop between two trips. Where that is not enough, the planner's own search may find a way
    /// with more.
    /// </summary>
    private Routing WithMoreStops(Routing routing)
    {
        var seats = routing.Itinerary.Seats;
        if (
            routing is { Lasts: true, Breaks: 0 }
            || Instance.Sites.Count(station => station.CanCharge) < 2
            || seats.Any(seat => seat.Row < 0)
        )
            return routing;
        return
            DutyFinder.Find(Instance, seats) is { } found
            && new ChargePlacer(Instance, new Bookings(Instance)).Place(found) is { } duty
            ? new Routing(found, [.. duty.Charges], 0, 0, routing.Cost)
            : routing;
    }

    private Share ShareChargers(List<int> first)
    {
        var (duties, shortKwh) = (new ChargedDuty?[blocks.Count], new Dictionary<int, double>());
        var chargers = Completion.Chargers(Instance, GuessHours);
        var hopeful = Enumerable.Range(0, blocks.Count).Where(block => alone[block].Lasts).ToList();
        var budget =
            hopeful.Sum(block => alone[block].Itinerary.Stays(Instance).Count()) <= MostStaysToAllocate
                ? Budget.Unlimited
                : null;
        foreach (var batch in (List<int>[])[first, [.. hopeful.Except(first)]])
        {
            if (batch.Count == 0)
                continue;
            List<ChargedDuty> kept = [.. duties.OfType<ChargedDuty>()];
            var (schedule, failed) = ChargeScheduler.Run(
                Instance,
                kept,
                batch.ConvertAll(block => alone[block].Itinerary),
                chargers,
                budget
            );
            foreach (
                var (block, duty) in batch
                    .Where(block => !failed.Contains(alone[block].Itinerary))
                    .Zip(schedule.Duties.Skip(kept.Count))
            )
                duties[block] = duty;
        }

        var bookings = Bookings.Of(Instance, duties.OfType<ChargedDuty>());
        foreach (
            var block in Enumerable
                .Range(0, blocks.Count)
                .Where(block => duties[block] is null)
                .OrderBy(block => alone[block].ShortKwh)
        )
        {
            var routing = router.Route(alone[block].Itinerary.Seats, bookings);
            var duty = routing.Lasts ? new ChargePlacer(Instance, bookings).Place(routing.Itinerary) : null;
            bookings.Book((duties[block] = duty ?? AsRouted(routing, bookings)).Charges);
            if (duty is null)
                shortKwh[block] = routing.ShortKwh;
        }

        return new Share(new Schedule(Instance, [.. duties.OfType<ChargedDuty>()]), shortKwh);
    }

    /// <summary>The duty of a block that runs short. It keeps the rules on standing if the chargers let it.</summary>
    private ChargedDuty AsRouted(Routing routing, Bookings bookings)
    {
        var charges = OnFewChargers(routing, bookings);
        return Standing.Settle(Instance, bookings, routing.Itinerary, [.. charges])
            ?? new ChargedDuty(Instance, routing.Itinerary, charges);
    }

    /// <summary>
    /// The routing's charges, with the night's put off until a charger is free if that saves buying one.
    /// </summary>
    private List<Charge> OnFewChargers(Routing routing, Bookings bookings)
    {
        var (itinerary, timetable) = (routing.Itinerary, Instance.Timetable);
        var night = routing.Charges.FindAll(charge => charge.Step == itinerary.Steps.Length - 1);
        if (night is not [{ Site.PerCharger: > 0 }, ..])
            return routing.Charges;

        var (stay, byDay) = (itinerary.Stays(Instance).Last(), routing.Charges.Except(night).ToList());
        var level = itinerary.Fleet.Usable - itinerary.Steps.Sum(itinerary.Kwh) + byDay.Sum(charge => charge.Kwh);
        var station = bookings[stay.Site];
        station.Chargers = Math.Max(stay.Site.MinChargers, station.MostInUse);
        var later = TopUp.Fill(timetable, itinerary.Fleet, stay, TopUp.Free(timetable, bookings, stay), level);
        station.Chargers = stay.Site.MaxChargers;
        return later.Sum(charge => charge.Kwh) >= night.Sum(charge => charge.Kwh) - 1e-4
            ? [.. byDay, .. later]
            : routing.Charges;
    }

    /// <summary>
    /// A duty for each block, in the blocks' order, and the kWh lacked by those that could not be charged in full.
    /// </summary>
    private sealed record Share(Schedule Schedule, Dictionary<int, double> Short)
    {
        public (int Failures, double ShortKwh, double Value) Rank { get; } =
            (Short.Count, Math.Round(Short.Values.Sum(), 2), Schedule.Value);
    }
}
