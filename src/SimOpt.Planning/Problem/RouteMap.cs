namespace SimOpt.Planning.Problem;

/// <summary>
/// For each pair of places, the routes that no other beats in both time and distance. Safe to share between threads.
/// </summary>
internal sealed class RouteMap
{
    private readonly Dictionary<int, Route>[] direct;
    private readonly int[] waypoints;
    private readonly Route[]?[]?[] known;
    private readonly List<Route>[]?[] toWaypoints;

    /// <summary>Maps the routes over some deadheads, which may follow one another only at the waypoints.</summary>
    public RouteMap(int places, IEnumerable<Leg> legs, IEnumerable<int> waypoints)
    {
        this.waypoints = [.. waypoints];
        direct = [.. Enumerable.Range(0, places).Select(_ => new Dictionary<int, Route>())];
        known = new Route[]?[]?[places];
        toWaypoints = new List<Route>[]?[places];
        foreach (var leg in legs.Where(leg => leg.From != leg.To))
            direct[leg.From][leg.To] = new Route([leg], leg.Seconds, leg.Km);
    }

    /// <summary>The routes, the direct one first; none if the pair cannot be driven.</summary>
    public Route[] Between(int from, int to) => (known[from] ??= new Route[]?[known.Length])[to] ??= Find(from, to);

    /// <summary>
    /// What the first of those routes takes, for ranking places by nearness; the greatest number if there is none.
    /// </summary>
    public int Seconds(int from, int to) => Between(from, to) is [var route, ..] ? route.Seconds : int.MaxValue;

    private static bool Keep(List<Route> front, Route head, Route tail)
    {
        var (seconds, km) = (head.Seconds + tail.Seconds, head.Km + tail.Km);
        foreach (var route in front)
        {
            if (route.Seconds <= seconds && route.Km <= km + 1e-9)
                return false;
        }

        // A direct deadhead stays, because a regression model can make it the thriftiest even where it is the longest.
        front.RemoveAll(route => route.Legs.Length > 1 && seconds <= route.Seconds && km <= route.Km);
        front.Add(head.Then(tail));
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
                for (var to = 0; to < waypoints.Length; to++)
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
