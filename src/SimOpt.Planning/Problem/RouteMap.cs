using SimOpt.Planning.Common;

namespace SimOpt.Planning.Problem;

/// <summary>
/// For each pair of places, the direct route and those that no other beats in time, distance and energy together. Safe
/// to share between threads.
/// </summary>
/// <remarks>
/// Energy by the km or the minute follows from the other two. A regression is not additive, so two short deadheads can
/// use less than a long one that is quicker and shorter than both together. The battery and the temperature scale all
/// deadheads alike, so one value of each ranks the routes for all.
/// </remarks>
internal sealed class RouteMap
{
    private const double SameKm = 1e-9;

    /// <summary>
    /// The most pairs of an origin and a waypoint whose routes are remembered, which limits the memory.
    /// </summary>
    private const int MostRememberedFronts = 200_000;

    private const int NoRoute = int.MaxValue;

    private readonly Leg[][] leaving;
    private readonly Leg[][] arrivingFromWaypoints;

    /// <summary>By place, its number among the waypoints; -1 if it is none.</summary>
    private readonly int[] waypointNumbers;

    private readonly int waypointCount;

    /// <summary>A type for each energy model that time and distance alone do not rank.</summary>
    private readonly VehicleType[] ranking;

    private readonly PlaceTable<Route[]> known;
    private readonly RoutesToWaypoints?[] remembered;
    private readonly int[]?[] secondsFrom;
    private readonly int[]?[] secondsTo;
    private readonly int[]?[] nearest;

    /// <summary>Maps the routes over some deadheads, which may follow one another only at the waypoints.</summary>
    public RouteMap(int places, IEnumerable<Leg> legs, IEnumerable<int> waypoints, IEnumerable<VehicleType> types)
    {
        Leg[][] ByPlace(ILookup<int, Leg> lookup) => [.. Enumerable.Range(0, places).Select(p => lookup[p].ToArray())];
        var moves = legs.Where(leg => leg.From != leg.To);
        leaving = ByPlace(moves.ToLookup(leg => leg.From));

        // Every deadhead can be driven both ways, so from a waypoint with only one a vehicle could only go back.
        waypointNumbers = [.. Enumerable.Repeat(-1, places)];
        foreach (var waypoint in waypoints.Where(place => leaving[place].Length > 1))
            waypointNumbers[waypoint] = waypointCount++;
        arrivingFromWaypoints = ByPlace(moves.Where(leg => IsWaypoint(leg.From)).ToLookup(leg => leg.To));
        ranking =
        [
            .. types.Where(type => type.Energy is not (PerKmEnergy or PerMinuteEnergy)).DistinctBy(type => type.Energy),
        ];

        known = new PlaceTable<Route[]>(places, Find);
        remembered = new RoutesToWaypoints?[Math.Clamp(MostRememberedFronts / Math.Max(1, waypointCount), 1, places)];
        secondsFrom = new int[]?[places];
        secondsTo = new int[]?[places];
        nearest = new int[]?[places];
    }

    /// <summary>The routes, the direct one first and the rest by time; none if the pair cannot be driven.</summary>
    public Route[] Between(int from, int to) => known[from, to];

    /// <summary>
    /// What the first of those routes takes, for ranking places by nearness; the greatest number if there is none. It
    /// lists no routes, so it may be asked of every pair.
    /// </summary>
    public int Seconds(int from, int to) => SecondsFrom(from)[to];

    /// <summary>The <see cref="Seconds"/> from one place to each.</summary>
    public int[] SecondsFrom(int place) => secondsFrom[place] ??= FindSeconds(place);

    /// <summary>The <see cref="Seconds"/> from each place to one.</summary>
    public int[] SecondsTo(int place) =>
        secondsTo[place] ??= [.. Enumerable.Range(0, leaving.Length).Select(from => Seconds(from, place))];

    /// <summary>All places, in order of the time that it takes to drive from them to one.</summary>
    public int[] NearestTo(int place) =>
        nearest[place] ??= [.. Enumerable.Range(0, leaving.Length).OrderBy(from => Seconds(from, place))];

    private bool IsWaypoint(int place) => waypointNumbers[place] >= 0;

    private static double Kwh(VehicleType type, Leg leg) =>
        type.Energy.Kwh(new Drive(leg.Km, (double)leg.Seconds / Timetable.Minute, 0, type.BatteryKwh.Max));

    private Route Alone(Leg leg) =>
        new([leg], leg.Seconds, leg.Km) { RankingKwh = [.. ranking.Select(type => Kwh(type, leg))] };

    /// <summary>
    /// The direct deadheads' times, and by Dijkstra's method the quickest chains to the other places.
    /// </summary>
    private int[] FindSeconds(int from)
    {
        int[] least = [.. Enumerable.Repeat(NoRoute, leaving.Length)];
        least[from] = 0;
        var open = new PriorityQueue<int, int>();
        if (leaving[from].Length < leaving.Length - 1)
            open.Enqueue(from, 0);
        while (open.TryDequeue(out var place, out var arrives))
        {
            if (arrives > least[place])
                continue;
            foreach (var leg in leaving[place])
            {
                if ((long)arrives + leg.Seconds >= least[leg.To])
                    continue;
                least[leg.To] = arrives + leg.Seconds;
                if (IsWaypoint(leg.To))
                    open.Enqueue(leg.To, least[leg.To]);
            }
        }

        foreach (var leg in leaving[from])
            least[leg.To] = leg.Seconds;
        return least;
    }

    private Route[] Find(int from, int to)
    {
        if (from == to)
            return [Route.Stay];

        var heads = ToWaypoints(from);
        List<Route> front = [.. leaving[from].Where(leg => leg.To == to).Select(Alone)];
        foreach (var tail in arrivingFromWaypoints[to])
        {
            foreach (var head in heads[waypointNumbers[tail.From]] ?? [])
                Keep(front, head, tail);
        }
        return [.. front.OrderBy(route => route.Legs.Length > 1).ThenBy(route => route.Seconds)];
    }

    private List<Route>?[] ToWaypoints(int from)
    {
        var slot = from % remembered.Length;
        var routes = remembered[slot];
        if (routes?.From != from)
            remembered[slot] = routes = new RoutesToWaypoints(from, ReachWaypoints(from));
        return routes.Fronts;
    }

    /// <summary>Extends the routes to waypoints, the quickest first, until none gives a new one.</summary>
    private List<Route>?[] ReachWaypoints(int from)
    {
        var fronts = new List<Route>?[waypointCount];
        var open = new PriorityQueue<Route, (int Seconds, double Km)>();
        foreach (var route in leaving[from].Where(leg => IsWaypoint(leg.To)).Select(Alone))
        {
            fronts[waypointNumbers[route.Legs[0].To]] = [route];
            open.Enqueue(route, (route.Seconds, route.Km));
        }

        while (open.TryDequeue(out var head, out _))
        {
            var place = head.Legs[^1].To;
            if (!fronts[waypointNumbers[place]]!.Contains(head))
                continue;
            foreach (var tail in leaving[place])
            {
                if (tail.To == from || !IsWaypoint(tail.To))
                    continue;
                if (Keep(fronts[waypointNumbers[tail.To]] ??= [], head, tail) is { } joined)
                    open.Enqueue(joined, (joined.Seconds, joined.Km));
            }
        }
        return fronts;
    }

    /// <summary>Adds a head and a tail to a front as one route, and returns that; null if it is beaten there.</summary>
    private Route? Keep(List<Route> front, Route head, Leg tail)
    {
        foreach (var route in front)
        {
            if (IsNoWorse(route, head, tail))
                return null;
        }

        // A direct deadhead always stays, since users expect to see it wherever nothing is gained without it.
        var joined = head.Then(Alone(tail));
        for (var i = front.Count - 1; i >= 0; i--)
        {
            if (front[i].Legs.Length > 1 && IsNoWorse(joined, front[i], tail: default))
                front.RemoveAt(i);
        }
        front.Add(joined);
        return joined;
    }

    private bool IsNoWorse(Route route, Route head, Leg tail)
    {
        if (route.Seconds > head.Seconds + tail.Seconds || route.Km > head.Km + tail.Km + SameKm)
            return false;
        for (var model = 0; model < ranking.Length; model++)
        {
            if (route.RankingKwh[model] > head.RankingKwh[model] + Kwh(ranking[model], tail))
                return false;
        }
        return true;
    }

    /// <summary>From one place, the routes to each waypoint by its number; null where there are none.</summary>
    private sealed record RoutesToWaypoints(int From, List<Route>?[] Fronts);
}
