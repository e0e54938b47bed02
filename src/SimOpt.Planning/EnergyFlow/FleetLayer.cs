using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// One fleet's part of an <see cref="EnergyNetwork"/>: its trips, and the ways from one to the next. A vehicle drives
/// on at once after a trip and leaves a site as late as it can, which loses nothing because standing is free here.
/// </summary>
/// <remarks>
/// Between trips a vehicle is in a pool. That of a line leads only to the line's trips. The common pool leads to all,
/// and a vehicle pays for a line change to enter it.
/// </remarks>
internal sealed class FleetLayer
{
    private readonly FlowFrame frame;
    private readonly EnergyNetwork network;
    private readonly FleetRange fleet;
    private readonly SiteRows[] sites;
    private readonly Dictionary<TimedTrip, TripNeed> needs = new(ReferenceEqualityComparer.Instance);
    private readonly DepotLayer depots;
    private readonly Pool common;
    private readonly Dictionary<int, Pool> lines = [];
    private readonly Dictionary<(int From, int To, double Fee), Move?> drives = [];

    /// <summary>The starts of the trips that only the vehicle of a link can run, by their indexes.</summary>
    private readonly Dictionary<int, Point> linkedStarts = [];

    public FleetLayer(FlowFrame frame, FleetRange fleet)
    {
        (this.frame, network, this.fleet) = (frame, frame.Network, fleet);
        sites = Array.FindAll(frame.Sites, site => fleet.Largest.MayChargeAt(site.Place) && site.Rate(fleet) > 0);
        foreach (var trip in frame.Timetable.Trips)
        {
            if (fleet.NeedOf(trip) is { } need)
                needs[trip] = need;
        }

        depots = new DepotLayer(frame, fleet, sites);
        foreach (var trip in needs.Keys.Where(trip => RunsAlone && trip.Previous.Length > 0))
            linkedStarts[trip.Index] = new Point(network.AddNodes(1));
        common = NewPool(needs.Keys);
        if (frame.Resolution.TellsLines && fleet.Largest.PerLineChange > 0)
            lines = needs.Keys.GroupBy(trip => trip.Line).ToDictionary(line => line.Key, NewPool);
    }

    private bool RunsAlone => Platoons.MostUnits(fleet.Type) <= 1;

    private int Turn => frame.Timetable.Trips[0].Turn;

    /// <summary>Adds the trips and their connections.</summary>
    /// <exception cref="OperationCanceledException">The budget is spent.</exception>
    public void Connect(Budget budget)
    {
        foreach (var (trip, need) in needs)
        {
            budget.ThrowIfSpent();
            var end = new Point(network.AddNodes(1));
            AddTrip(trip, need, end);
            AddWaysOn(trip, end);
        }

        foreach (var origin in common.Origins.Values)
        {
            foreach (var departure in origin.Moments)
                depots.AddPullOuts(origin.Place, departure, origin.At(departure));
        }

        foreach (var pool in lines.Values.Prepend(common))
        {
            budget.ThrowIfSpent();
            AddWaysToDepartures(pool);
        }
    }

    private Pool NewPool(IEnumerable<TimedTrip> trips)
    {
        var origins = trips
            .Where(trip => !linkedStarts.ContainsKey(trip.Index))
            .GroupBy(trip => trip.From, trip => trip.Departure)
            .ToDictionary(origin => origin.Key, origin => new DepartureLine(network, origin.Key, origin));
        var layer = new SiteLayer(network, fleet, sites, frame.Service, frame.Resolution.DayStep, byDay: true);
        return new Pool(origins, layer);
    }

    private Pool PoolOf(TimedTrip trip) => lines.GetValueOrDefault(trip.Line, common);

    private Point StartOf(TimedTrip trip) =>
        linkedStarts.TryGetValue(trip.Index, out var start)
            ? start
            : PoolOf(trip).Origins[trip.From].At(trip.Departure);

    /// <summary>
    /// The fewest units that carry the load share the least energy of any platoon. Further units ride along without
    /// using any. They may lend theirs at the start, so the share of the others may exceed a battery.
    /// </summary>
    private void AddTrip(TimedTrip trip, TripNeed need, Point end)
    {
        var units = Links.FewestUnits(frame.Timetable, trip, fleet.Type);
        var unitKwh = need.Kwh / units;
        var drained = new Passage(need.Cost / units, fleet.ShareOf(unitKwh), 0);
        var run = fleet.Lasts(unitKwh) ? fleet.Using(unitKwh, drained.Cost) : new Move(drained, drained);
        var counted = run with { Uses = [(frame.TripRows[trip.Index], 1.0 / units)], IsAlwaysKept = true };
        network.Trips.Add(new FlowArc(StartOf(trip), end, counted));
        if (units < Platoons.MostUnits(fleet.Type))
            network.Rides.Add(new FlowArc(StartOf(trip), end, fleet.Using(0, fleet.Largest.Cost(trip, kwh: 0))));
    }

    private void AddWaysOn(TimedTrip trip, Point end)
    {
        var link = trip.Next == TimedTrip.None ? null : frame.Timetable.Trips[trip.Next];
        if (link is not null && needs.ContainsKey(link))
            AddLink(trip, end, link);
        if (link is not null && RunsAlone)
            return;

        depots.AddPullIns(trip, end);
        AddWaysInto(PoolOf(trip), trip, end, fee: 0);
        if (lines.Count > 0)
            AddWaysInto(common, trip, end, fleet.Largest.PerLineChange);
    }

    private void AddWaysInto(Pool pool, TimedTrip trip, Point end, double fee)
    {
        foreach (var origin in pool.Origins.Values)
        {
            if (fleet.Drive(trip.To, origin.Place) is not { } drive)
                continue;
            if (origin.FirstFrom(trip.FreeAgain + drive.Seconds) is { } start)
                AddDrive(network.AfterTrips, (end, trip.To), (start, origin.Place), fee);
        }

        foreach (var (site, times) in pool.Sites.Stays)
            AddWayToSite(trip, end, site.Place, times, fee);
    }

    /// <summary>
    /// The way straight to a trip's link. A vehicle that must take it may also call at sites in between.
    /// </summary>
    private void AddLink(TimedTrip trip, Point end, TimedTrip link)
    {
        var fee = fleet.Largest.LineChangeFee(trip, link);
        var spare = trip.SpareUntil(link);
        if (fleet.Drive(trip.To, link.From)?.Seconds <= spare)
            AddDrive(network.AfterTrips, (end, trip.To), (StartOf(link), link.From), fee);
        if (!RunsAlone)
            return;

        foreach (var (site, times) in PoolOf(link).Sites.Stays)
        {
            if (fleet.Drive(trip.To, site.Place)?.Seconds + fleet.Drive(site.Place, link.From)?.Seconds < spare)
            {
                AddWayToSite(trip, end, site.Place, times, fee);
                AddWayFromSite(site.Place, times, link.From, link.Departure, StartOf(link));
            }
        }
    }

    private void AddWaysToDepartures(Pool pool)
    {
        var standing = fleet.Using(0, 0) with { IsAlwaysKept = true };
        foreach (var origin in pool.Origins.Values)
        {
            foreach (var departure in origin.Moments)
            {
                var start = origin.At(departure);
                foreach (var (site, times) in pool.Sites.Stays)
                    AddWayFromSite(site.Place, times, origin.Place, departure, start);
                if (pool != common)
                    network.BeforeTrips.Add(new FlowArc(common.Origins[origin.Place].At(departure), start, standing));
            }

            network.BeforeTrips.AddRange(origin.Waits(standing));
        }
    }

    private void AddWayToSite(TimedTrip trip, Point end, int site, EvenTimeline times, double fee)
    {
        var plugsIn = trip.Arrival + trip.Recovery + fleet.Drive(trip.To, site)?.Seconds;
        if (plugsIn is { } moment && times.Covers(moment))
            AddDrive(
                network.AfterTrips,
                (end, trip.To),
                (times.At(moment), site),
                fee + fleet.Largest.ChargeFee(byDay: true)
            );
    }

    private void AddWayFromSite(int site, EvenTimeline times, int origin, int departure, Point start)
    {
        var leaves = departure - Turn - fleet.Drive(site, origin)?.Seconds;
        if (leaves is { } moment && times.Covers(moment))
            AddDrive(network.BeforeTrips, (times.At(moment), site), (start, origin), fee: 0);
    }

    private void AddDrive(List<FlowArc> arcs, (Point Point, int Place) tail, (Point Point, int Place) head, double fee)
    {
        if (!drives.TryGetValue((tail.Place, head.Place, fee), out var move))
        {
            var drive = fleet.Drive(tail.Place, head.Place)!;
            move = fleet.Lasts(drive.Kwh) ? fleet.Using(drive.Kwh, drive.Cost + fee) : null;
            drives[(tail.Place, head.Place, fee)] = move;
        }

        if (move is not null)
            arcs.Add(new FlowArc(tail.Point, head.Point, move));
    }

    /// <summary>
    /// The departures of some trips by their origins, and the sites where vehicles charge before them.
    /// </summary>
    private sealed record Pool(Dictionary<int, DepartureLine> Origins, SiteLayer Sites);
}
