using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Chooses the depot, deadheads and charging stops for a given run of trips: the cheapest on which the battery lasts,
/// or else those on which it falls least short. It sets labels from trip to trip.
/// </summary>
internal sealed class BlockRouter(Instance instance, Budget budget)
{
    /// <summary>A night that leaves less than this uncharged has filled the battery.</summary>
    private const double FullWithinKwh = 2 * Epsilon.Kwh;

    private static readonly BlockTuning Tuning = BlockTuning.Default;

    private readonly Timetable timetable = instance.Timetable;

    private readonly Lazy<RouteMap> anyRoutes = new(() =>
        instance.Timetable.RoutesThrough(Enumerable.Range(0, instance.Timetable.Places.Count))
    );

    /// <summary>The best routing in what the bookings leave free. Nothing is booked.</summary>
    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public Routing Route(IReadOnlyList<Seat> seats, Bookings bookings)
    {
        var block = Connect(seats, bookings);
        Routing? best = null;
        foreach (var (rank, depot) in NearestDepots(seats).Take(Tuning.MostDepots).Index())
        {
            if (rank >= Tuning.NearestDepots && best is { Works: true })
                break;
            best = From(depot, block, bookings, best);
        }
        return best!;
    }

    /// <summary>The best routing from each of the nearest depots, and from the nearest that has no limit.</summary>
    public List<Routing> RouteFromEachDepot(IReadOnlyList<Seat> seats, Bookings bookings)
    {
        var block = Connect(seats, bookings);
        var depots = NearestDepots(seats).ToList();
        var roomy = depots.Except(timetable.LimitedDepots).Take(1);
        return [.. depots.Take(Tuning.MostDepots).Union(roomy).Select(depot => From(depot, block, bookings, null))];
    }

    /// <summary>
    /// The best routing of a block that has one already. It keeps its depot if some depots are limited.
    /// </summary>
    public Routing Reroute(Itinerary known, Bookings bookings) =>
        timetable.LimitedDepots.Length > 0 && timetable.IsDepot(known.Depot)
            ? From(known.Depot, Connect(known.Seats, bookings), bookings, null)
            : Route(known.Seats, bookings);

    private ConnectedBlock Connect(IReadOnlyList<Seat> seats, Bookings bookings)
    {
        var connections = new BlockConnections(instance, seats[0].Fleet, bookings, anyRoutes);
        var between = new List<List<ConnectionOption>>();
        foreach (var (before, after) in seats.Zip(seats.Skip(1)))
        {
            budget.ThrowIfSpent();
            between.Add(connections.Between(before.Trip, after.Trip));
        }
        return new ConnectedBlock(seats, connections, between);
    }

    /// <summary>The best of a known routing and those from one depot.</summary>
    private Routing From(int depot, ConnectedBlock block, Bookings bookings, Routing? best)
    {
        var (seats, connections, between) = block;
        var fleet = seats[0].Fleet;
        List<BlockLabel> labels = [BlockLabel.AtDepot(instance, fleet)];
        foreach (var (seat, options) in seats.Zip(between.Prepend(connections.PullOuts(depot, seats[0].Trip))))
            labels = Extend(fleet, labels, options, seat);

        // Pull-ins end at different times, so none can beat another before its night is known.
        var pullIns = connections.PullIns(seats[^1].Trip, depot, labels.Max(label => label.Level));
        var ends = pullIns.SelectMany(option => Extend(fleet, labels, [option], null));
        return Best(fleet, ends, bookings, best)!;
    }

    /// <summary>
    /// The depots that admit the block's type. If none does, it still needs one, and the checker objects.
    /// </summary>
    private IEnumerable<int> NearestDepots(IReadOnlyList<Seat> seats)
    {
        var fleet = seats[0].Fleet;
        var pullOuts = timetable.Routes.SecondsTo(seats[0].Trip.From);
        var pullIns = timetable.Routes.SecondsFrom(seats[^1].Trip.To);
        long Seconds(int depot) => (long)pullOuts[depot] + pullIns[depot];
        bool LacksChargers(int depot) => timetable.Repeats && instance.ChargerAt(depot, fleet) is null;

        var depots = fleet.Depots.Length > 0 ? fleet.Depots : timetable.Depots;
        return depots.OrderBy(LacksChargers).ThenBy(Seconds);
    }

    /// <summary>The labels after one more connection, leaving out those that a cheaper one is as safe as.</summary>
    private List<BlockLabel> Extend(Fleet fleet, List<BlockLabel> labels, List<ConnectionOption> options, Seat? seat)
    {
        budget.ThrowIfSpent();
        var extended = labels.SelectMany(label => options.Select(option => label.Then(fleet, option, seat)));
        var kept = new List<BlockLabel>();
        foreach (var label in extended.OrderBy(label => (label.Breaks, label.Cost, -label.Level)))
        {
            if (!kept.Exists(cheaper => cheaper.IsAsSafeAs(label)))
                kept.Add(label);
        }

        if (kept.Count <= Tuning.MostLabels)
            return kept;
        var half = Tuning.MostLabels / 2;
        var safest = kept.Skip(half).OrderBy(label => (label.ShortKwh, -label.Level)).Take(half);
        return [.. kept.Take(half), .. safest];
    }

    /// <summary>
    /// The best of a known routing and those of some labels. A night can only make a label's rank worse.
    /// </summary>
    private Routing? Best(Fleet fleet, IEnumerable<BlockLabel> ends, Bookings bookings, Routing? best)
    {
        bool BeatsBest((int, double, double) rank) => best is null || rank.CompareTo(best.Rank) < 0;
        var ranked = ends.Select(end => (End: end, Rank: Routing.RankOf(end.Breaks, end.ShortKwh, end.Cost)));
        foreach (var (end, rank) in ranked.OrderBy(pair => pair.Rank))
        {
            if (!BeatsBest(rank))
                break;
            var routing = WithNight(fleet, end, bookings);
            if (BeatsBest(routing.Rank))
                best = routing;
        }

        return best;
    }

    private Routing WithNight(Fleet fleet, BlockLabel end, Bookings bookings)
    {
        var (steps, charges) = end.Unwind();
        var itinerary = new Itinerary(fleet, [.. steps]);
        if (!timetable.Repeats)
            return new Routing(itinerary, charges, end.Breaks, end.ShortKwh, end.Cost);

        var night = itinerary
            .Stays(instance)
            .Where(stay => stay.Step == steps.Count - 1)
            .SelectMany(stay => ChargeOnArrival.Fill(fleet, stay, bookings.Windows(stay), end.Level))
            .ToList();
        var uncharged = fleet.Usable - end.Level - night.Sum(charge => charge.Kwh);
        var shortKwh = end.ShortKwh + (uncharged > FullWithinKwh ? uncharged : 0);
        var breaks = end.Breaks + (itinerary.IsBackInTime ? 0 : 1);
        return new Routing(itinerary, [.. charges, .. night], breaks, shortKwh, end.Cost);
    }

    /// <summary>A block's seats, and the connections that it may take after each but the last.</summary>
    private sealed record ConnectedBlock(
        IReadOnlyList<Seat> Seats,
        BlockConnections Connections,
        List<List<ConnectionOption>> Between
    );
}
