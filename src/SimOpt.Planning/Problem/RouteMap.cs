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

    private readonly Dictionary<int, Route>[] direct;
    private readonly int[] waypoints;
    private readonly PlaceTable<Route[]> known;
    private readonly List<Route>[]?[] toWaypoints;
    private readonly int[]?[] nearest;

    /// <summary>Maps the routes over some deadheads, which may follow one another only at the waypoints.</summary>
    public RouteMap(int places, IEnumerable<Leg> legs, IEnumerable<int> waypoints, IEnumerable<VehicleType> types)
    {
        this.waypoints = [.. waypoints];
        direct = [.. Enumerable.Range(0, places).Select(_ => new Dictionary<int, Route>())];
        known = new PlaceTable<Route[]>(places, Find);
        toWaypoints = new List<Route>[]?[places];
        nearest = new int[]?[places];

        var ranking = types.Where(type => type.Energy is RegressionEnergy).DistinctBy(type => type.Energy).ToArray();
        foreach (var leg in legs.Where(leg => leg.From != leg.To))
        {
            double Kwh(VehicleType type) =>
                type.Energy.Kwh(new Drive(leg.Km, (double)leg.Seconds / Timetable.Minute, 0, type.BatteryKwh.Max));

            double[] kwh = ranking.Length == 0 ? [] : Array.ConvertAll(ranking, Kwh);
            direct[leg.From][leg.To] = new Route([leg], leg.Seconds, leg.Km) { RankingKwh = kwh };
        }
    }

    /// <summary>The routes, the direct one first; none if the pair cannot be driven.</summary>
    public Route[] Between(int from, int to) => known[from, to];

    /// <summary>
    /// What the first of those routes takes, for ranking places by nearness; the greatest number if there is none.
    /// </summary>
    public int Seconds(int from, int to) => Between(from, to) is [var route, ..] ? route.Seconds : int.MaxValue;

    /// <summary>All places, in order of the time that it takes to drive from them to one.</summary>
    public int[] NearestTo(int place) =>
        nearest[place] ??= [.. Enumerable.Range(0, direct.Length).OrderBy(from => Seconds(from, place))];

    /// <summary>Adds a head and a tail to a front as one route, unless it is beaten there, and says which.</summary>
    private static bool Keep(List<Route> front, Route head, Route tail)
    {
        foreach (var route in front)
        {
            if (IsNoWorse(route, head, tail))
                return false;
        }

        // A direct deadhead always stays, since users expect to see it wherever nothing is gained without it.
        var joined = head.Then(tail);
        front.RemoveAll(route => route.Legs.Length > 1 && IsNoWorse(joined, route, null));
        front.Add(joined);
        return true;
    }

    private static bool IsNoWorse(Route route, Route head, Route? tail)
    {
        if (route.Seconds > head.Seconds + (tail?.Seconds ?? 0) || route.Km > head.Km + (tail?.Km ?? 0) + SameKm)
            return false;
        for (var model = 0; model < route.RankingKwh.Length; model++)
        {
            if (route.RankingKwh[model] > head.RankingKwh[model] + (tail?.RankingKwh[model] ?? 0))
                return false;
        }
        return true;
    }

    private Route[] Find(int from, int to)
    {
        if (from == to)
            return [Route.Stay];

        var front = Direct(from, to);
        var heads = toWaypoints[from] ??= ReachWaypoints(from);
        for (var via = 0; via < waypoints.Length; via++)
        {
            if (!direct[waypoints[via]].TryGetValue(to, out var tail))
                continue;
            foreach (var head in heads[via])
                Keep(front, head, tail);
        }
        return [.. front];
    }

    private List<Route> Direct(int from, int to) => direct[from].TryGetValue(to, out var route) ? [route] : [];

    private List<Route>[] ReachWaypoints(int from)
    {
        var fronts = Array.ConvertAll(waypoints, waypoint => Direct(from, waypoint));
        for (var changed = true; changed; )
        {
            changed = false;
            for (var via = 0; via < waypoints.Length; via++)
            {
                for (var to = 0; to < waypoints.Length && fronts[via].Count > 0; to++)
                {
                    if (waypoints[to] == from || !direct[waypoints[via]].TryGetValue(waypoints[to], out var tail))
                        continue;
                    foreach (var head in fronts[via])
                        changed |= Keep(fronts[to], head, tail);
                }
            }
        }
        return fronts;
    }
}
