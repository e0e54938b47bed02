namespace SimOpt.Planning;

/// <summary>
/// Builds one fleet's network over some trips: pull-outs, the day's timelines between trips, and the night's after the last one.
/// Vehicles drive to a site as soon as they can and leave it as late as they can, which gives them the longest stay.
/// </summary>
internal sealed class NetworkBuilder
{
    private const int Hour = 3600;
    private const int Day = Timetable.Day;
    private const int QuarterHour = 900;

    /// <summary>A thin network links each trip to the nearest sites: a few at least, and more while it has under this many links.</summary>
    private const int SiteLinks = 1200;
    private const int FewestSites = 3;

    /// <summary>With many trips, it charges on the way to a first trip only where the pull-out would take this much of the battery.</summary>
    private const double LongPullOut = 0.1;
    private const int ManyTrips = 110;

    private readonly NetworkDraft draft;
    private readonly Timetable timetable;
    private readonly Fleet fleet;
    private readonly NetworkShape shape;
    private readonly Station[] stops;
    private readonly int[] depots;
    private readonly TimedTrip[] trips;
    private readonly Dictionary<TimedTrip, (int Start, int End)> ends = new(ReferenceEqualityComparer.Instance);
    private readonly SortedSet<int> dayStarts = [];

    private NetworkBuilder(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        (draft, timetable, this.fleet, this.shape) = (new NetworkDraft(instance, fleet, shape), instance.Timetable, fleet, shape);
        (stops, depots) = (Array.FindAll(NetworkShape.Stops(instance, fleet), stop => shape.Has(stop.Place)), Array.FindAll(timetable.Depots, shape.Has));
        foreach (var seat in seats)
        {
            if (!ends.TryGetValue(seat.Trip, out var nodes))
                ends[seat.Trip] = nodes = (draft.NewNode(), draft.NewNode());
            var kwh = shape.Relaxed ? seat.LeastKwh : seat.Kwh;
            var cost = fleet.PerServiceSecond * (seat.Trip.Arrival - seat.Trip.Departure) + timetable.BasePrice * kwh / seat.Trip.EnergyFactor;
            draft.Add(nodes.Start, nodes.End, new Arc { Kind = ArcKind.Trip, Seat = seat, Kwh = kwh, Cost = cost });
        }

        trips = [.. ends.Keys.OrderBy(trip => trip.Index)];
    }

    public static Network Build(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        var builder = new NetworkBuilder(instance, fleet, shape, seats);
        foreach (var trip in builder.trips)
            builder.AddPullOuts(trip);
        foreach (var group in builder.trips.GroupBy(trip => shape.Tracked.Contains(trip.Index) ? trip.Index : (int?)null))
            builder.AddDay([.. group], group.Key);
        if (builder.trips.Length > 0)
            builder.AddNight();
        return builder.draft.Finish();
    }

    private IEnumerable<(Station Stop, Route Route)> StopsNear(Func<int, Route[]> routes, IEnumerable<Station> among) =>
        shape.Detailed
            ? among.SelectMany(stop => routes(stop.Place).Select(route => (stop, route)))
            : among.Select(stop => (Stop: stop, Routes: routes(stop.Place))).Where(near => near.Routes.Length > 0)
                .GroupBy(near => near.Stop.CanCharge)
                .SelectMany(kind => kind.OrderBy(near => near.Routes.Min(route => route.Seconds)).Take(Math.Max(FewestSites, SiteLinks / trips.Length)))
                .SelectMany(near => near.Routes.Select(route => (near.Stop, route)));

    private Arc PullOut(int depot, Route route, int start, double more = 0)
    {
        // Few distinct starts keep the night short of nodes. They are rounded to the side that the shape errs on.
        var ticks = (double)start / QuarterHour;
        var mark = draft.Instance.IsSmall ? start : QuarterHour * (int)(shape.Relaxed ? Math.Ceiling(ticks) : Math.Floor(ticks));
        dayStarts.Add(mark);
        return draft.Drive(route, start, fleet.PerDay + more, ArcKind.PullOut, depot, mark);
    }

    private void AddPullOuts(TimedTrip trip)
    {
        foreach (var depot in depots)
        {
            var direct = Array.ConvertAll(timetable.Routes.Between(depot, trip.From), route => PullOut(depot, route, trip.Departure - route.Seconds));
            foreach (var arc in direct)
                draft.Add(NetworkDraft.Outside, ends[trip].Start, arc);
            if (!shape.Detailed && trips.Length > ManyTrips && direct.Any(arc => arc.Kwh < LongPullOut * fleet.Usable))
                continue;
            foreach (var (station, onward) in StopsNear(place => timetable.Routes.Between(place, trip.From), stops.Where(s => s.CanCharge && s.Place != depot)))
            {
                foreach (var route in (shape.Relaxed ? timetable.Shortcuts : timetable.Routes).Between(depot, station.Place))
                    AddChargedPullOut(trip, depot, route, station, onward, direct);
            }
        }
    }

    /// <summary>A pull-out that refills at a station on the way. A relaxed network grants the refill at no cost in time or chargers.</summary>
    private void AddChargedPullOut(TimedTrip trip, int depot, Route route, Station station, Route onward, Arc[] direct)
    {
        var leaves = trip.Departure - onward.Seconds;
        var (first, last) = (draft.Drive(route, leaves - route.Seconds, 0), draft.Drive(onward, leaves, 0));
        if (direct.Any(arc => arc.Kwh <= last.Kwh && arc.Cost <= fleet.PerDay + first.Cost + last.Cost && arc.Start >= first.Start))
            return;
        var (arrives, charged) = (draft.NewNode(), draft.NewNode());
        if (shape.Relaxed)
        {
            draft.Add(NetworkDraft.Outside, charged, PullOut(depot, Route.Stay, first.Start, first.Cost + fleet.PerCharge));
        }
        else if (timetable.Slots is { } slots)
        {
            var from = (int)Math.Floor((double)(leaves - slots.Length) / slots.Every) * slots.Every;
            var standing = draft.PerStandingSecond(station.Place) * (leaves - from - slots.Length);
            draft.Add(NetworkDraft.Outside, arrives, PullOut(depot, route, from - route.Seconds, standing));
            draft.AddSlot(arrives, charged, station, from, from + slots.Length);
        }
        else if (draft.Bands[station.Place] is [.., var slowest])
        {
            var from = leaves - Math.Max(timetable.MinCharge, (int)(first.Kwh / slowest.KwhPerSecond) + 1);
            draft.Add(NetworkDraft.Outside, arrives, PullOut(depot, route, from - station.QueueWait - route.Seconds));
            draft.AddCharging(arrives, charged, station, from, leaves, byDay: true, fleet.PerCharge);
        }

        draft.Add(charged, ends[trip].Start, last);
    }

    /// <summary>The timelines that lead from some trips to any later one.</summary>
    private void AddDay(TimedTrip[] arrivals, int? tracked)
    {
        var from = arrivals.Min(trip => trip.Arrival);
        var later = Array.FindAll(trips, trip => trip.Departure - timetable.Turn >= from);
        (int, int)? Connection(TimedTrip next) => tracked is { } index ? (index, next.Index) : null;
        bool CanTurnAt(int place) => timetable.IsDepot(place) || !(timetable.Turn > timetable.MaxWait);

        var exits = later.Where(trip => CanTurnAt(trip.From)).SelectMany(trip => StopsNear(place => timetable.Routes.Between(place, trip.From), stops)
            .Select(near => (Trip: trip, near.Stop.Place, near.Route, Time: trip.Departure - timetable.Turn - near.Route.Seconds))).ToList();
        var origins = later.GroupBy(trip => trip.From).Where(origin => stops.All(stop => stop.Place != origin.Key)).ToLookup(
            origin => timetable.MaxWait is null || timetable.IsDepot(origin.Key));
        exits.AddRange(origins[true].SelectMany(origin => origin).Select(trip => (trip, trip.From, Route.Stay, trip.Departure - timetable.Turn)));
        exits.RemoveAll(exit => exit.Time < from);

        var until = later.Length > 0 ? later[^1].Departure : from;
        var leaving = exits.ToLookup(exit => exit.Place, exit => exit.Time);
        var lines = stops.Select(stop => stop.Place).Concat(origins[true].Select(origin => origin.Key))
            .ToDictionary(place => place, place => new Timeline(draft, place, byDay: true, from, leaving[place].Concat(TransferTimes(place, from, until, byDay: true))));
        foreach (var (trip, place, route, time) in exits)
        {
            var turning = draft.PerStandingSecond(trip.From) * timetable.Turn;
            draft.Add(lines[place].NodeAt(time), ends[trip].Start, draft.Drive(route, time, turning, connection: Connection(trip)));
        }

        AddTransfers(lines, from, until, byDay: true);
        var lastDepartures = later.Where(trip => lines.ContainsKey(trip.From)).GroupBy(trip => trip.From).ToDictionary(o => o.Key, o => o.Last().Departure);
        foreach (var trip in arrivals)
        {
            var places = StopsNear(place => timetable.Routes.Between(trip.To, place), stops).Select(near => near.Stop.Place)
                .Union(lastDepartures.Where(origin => origin.Value >= trip.Arrival).Select(origin => origin.Key));
            foreach (var place in places)
            {
                foreach (var route in timetable.Routes.Between(trip.To, place))
                    AddArrival(trip, route, place, lines[place]);
            }

            foreach (var next in origins[false].SelectMany(origin => origin).Where(next => next.Index > trip.Index))
                AddLimitedWaits(trip, next, Connection(next));
        }
    }

    private void AddArrival(TimedTrip trip, Route route, int place, Timeline line)
    {
        var arrives = trip.Arrival + route.Seconds;
        var free = Math.Max(arrives + trip.Recovery, trip.Departure + 1 - timetable.Turn);
        var standing = draft.PerStandingSecond(place);
        var landed = -1;
        foreach (var (slack, price) in Enumerable.Reverse(trip.Releases))
        {
            if (line.Land(free + slack) is not var (node, waiting) || node == landed)
                continue;
            landed = node;
            if (slack > 0 && line.ChargesFreely)
            {
                // A late vehicle simply charges less, so slack can be spent on a charger.
                var early = draft.NewNode();
                draft.Add(ends[trip].End, early, draft.Drive(route, trip.Arrival, price + waiting + standing * (free - arrives)));
                draft.AddCharging(early, node, draft.Instance.Stations[place], free, free + slack, byDay: true);
            }
            else
            {
                draft.Add(ends[trip].End, node, draft.Drive(route, trip.Arrival, price + waiting + standing * (free + slack - arrives)));
            }
        }
    }

    /// <summary>Joins two trips directly where waiting is limited, since a shared timeline forgets how long a vehicle has stood.</summary>
    private void AddLimitedWaits(TimedTrip trip, TimedTrip next, (int, int)? connection)
    {
        foreach (var route in next.Departure >= trip.Arrival ? timetable.Routes.Between(trip.To, next.From) : [])
        {
            if (Layover.Between(timetable, trip, next, route) is { } layover)
                draft.Add(ends[trip].End, ends[next].Start, draft.Drive(route, layover.Leaves, layover.Cost(fleet), connection: connection));
        }
    }

    /// <summary>The timelines after a vehicle's last trip, where charging is by the night's rules, and the pull-ins.</summary>
    private void AddNight()
    {
        var stations = Array.FindAll(stops, stop => stop.CanCharge && (shape.Detailed || !timetable.Repeats || stop.Site.Depot));
        var from = trips.Min(trip => trip.Arrival);
        if (shape.Relaxed && !timetable.Repeats)
        {
            AddFreeWayHome(stations);
            stations = [];
        }

        // With no next day a vehicle charges only to get home, and has no reason to wait where one hour is like another.
        var steady = stations.All(station => station.Periods is [{ Open: true, ChargerRow: < 0, PowerRow: < 0 }]);
        var refill = stations.Select(station => fleet.SecondsToFill(station.PowerKw, 0) + timetable.MinCharge).Append(0).Max();
        var until = timetable.Repeats ? dayStarts.Max + Day : trips.Max(trip => trip.Arrival + trip.Recovery) + (int)Math.Min(Day, steady ? 2 * (refill + Hour) : Day);
        var times = Enumerable.Range(0, Math.Max(0, until - from) / Hour + 1).Select(hours => (int)Math.Ceiling((double)from / Hour + hours) * Hour).Where(time => time < until)
            .Concat(timetable.Repeats ? dayStarts.Select(start => start + Day) : [until]).ToList();
        var lines = stations.ToDictionary(s => s.Place, s => new Timeline(draft, s.Place, byDay: false, from, times.Concat(TransferTimes(s.Place, from, until, byDay: false))));
        AddTransfers(lines, from, until, byDay: false);

        void AddPullIns(int node, int place, int time, int earliest)
        {
            foreach (var depot in depots)
            {
                foreach (var route in timetable.Routes.Between(place, depot))
                {
                    var arc = draft.Drive(route, time, 0, ArcKind.PullIn, depot, earliest + route.Seconds);
                    if (!timetable.Repeats || arc.Kwh <= CurveArena.Slack)
                        draft.Add(node, NetworkDraft.Outside, arc);
                }
            }
        }

        foreach (var (place, line) in lines)
        {
            for (var i = 0; i < line.Times.Length; i++)
                AddPullIns(line.NodeAt(line.Times[i]), place, line.Times[i], shape.Relaxed && i > 0 ? line.Times[i - 1] + 1 : line.Times[i]);
        }

        foreach (var trip in trips)
        {
            AddPullIns(ends[trip].End, trip.To, trip.Arrival, trip.Arrival);
            Route[] Routes(int place) => timetable.Routes.Between(trip.To, place);
            foreach (var (station, route) in timetable.Repeats ? stations.SelectMany(s => Routes(s.Place).Select(route => (s, route))) : StopsNear(Routes, stations))
            {
                if (lines[station.Place].Land(trip.Arrival + route.Seconds + trip.Recovery) is var (node, waiting))
                    draft.Add(ends[trip].End, node, draft.Drive(route, trip.Arrival, waiting));
            }
        }
    }

    /// <summary>With no next day, a relaxed network lets a vehicle that reaches any charger go on home for the cost of the drive alone.</summary>
    private void AddFreeWayHome(Station[] stations)
    {
        foreach (var station in stations)
        {
            var arrives = draft.NewNode();
            foreach (var (trip, route) in trips.SelectMany(trip => timetable.Routes.Between(trip.To, station.Place).Select(route => (trip, route))))
                draft.Add(ends[trip].End, arrives, draft.Drive(route, trip.Arrival, 0));
            foreach (var (depot, route) in depots.SelectMany(depot => timetable.Shortcuts.Between(station.Place, depot).Select(route => (depot, route))))
                draft.Add(arrives, NetworkDraft.Outside, new Arc { Kind = ArcKind.PullIn, Depot = depot, Cost = draft.Drive(route, 0, 0).Cost });
        }
    }

    private IEnumerable<int> TransferTimes(int place, int from, int until, bool byDay)
    {
        if (!shape.Detailed || Array.Find(stops, stop => stop.Place == place) is not { } stop || !NetworkShape.Transfers(draft.Instance, stop, stops).Any())
            return [];
        var step = TransferStep(stop, byDay);
        return Enumerable.Range((int)Math.Ceiling((double)from / step), Math.Max(0, until - from) / step + 2).Select(tick => tick * step);
    }

    private int TransferStep(Station stop, bool byDay) =>
        shape.Relaxed ? NetworkShape.TransferStep(draft.Instance, stop, stops, byDay) : draft.Instance.IsSmall && byDay ? QuarterHour / 3 : QuarterHour;

    /// <summary>Moves from site to site. A real vehicle may leave at any moment since the last such move, so a relaxed one arrives that much sooner.</summary>
    private void AddTransfers(Dictionary<int, Timeline> lines, int from, int until, bool byDay)
    {
        foreach (var stop in stops.Where(stop => shape.Detailed && lines.ContainsKey(stop.Place)))
        {
            var headStart = shape.Relaxed ? TransferStep(stop, byDay) : 0;
            var times = TransferTimes(stop.Place, from, until, byDay).ToList();
            foreach (var (to, route) in NetworkShape.Transfers(draft.Instance, stop, stops).Where(transfer => lines.ContainsKey(transfer.To.Place)))
            {
                foreach (var time in times)
                {
                    if (lines[to.Place].Land(time + Math.Max(1, route.Seconds - headStart)) is var (node, waiting))
                        draft.Add(lines[stop.Place].NodeAt(time), node, draft.Drive(route, time, waiting - draft.PerStandingSecond(stop.Place, byDay) * headStart));
                }
            }
        }
    }
}
