using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>The timelines that lead from some trips to any later one.</summary>
internal sealed class DayLayer
{
    private readonly NetworkDraft draft;
    private readonly RouteMap routes;
    private readonly int? tracked;
    private readonly Dictionary<int, Timeline> lines;

    /// <summary>The last departure from each place that has a timeline.</summary>
    private readonly Dictionary<int, int> lastDepartures;

    /// <summary>
    /// The trips from places where waiting is limited. A shared timeline would forget how long a vehicle has stood
    /// there.
    /// </summary>
    private readonly TimedTrip[] withoutLine;

    private DayLayer(NetworkDraft draft, int from, int? tracked)
    {
        this.draft = draft;
        this.tracked = tracked;
        routes = draft.Timetable.Routes;

        var later = Array.FindAll(draft.Trips, trip => trip.ReadyBy >= from);
        var stops = draft.Stops.Select(stop => stop.Place).ToList();
        var origins = later.Select(trip => trip.From).Except(stops);
        var terminals = origins.Where(place => !draft.Instance.Waiting.IsLimitedAt(place)).ToHashSet();
        var exits = later
            .SelectMany(trip => Exits(trip, terminals.Contains(trip.From)))
            .Where(exit => exit.Time >= from)
            .ToList();

        var transfers = new Transfers(draft, from, later is [.., var last] ? last.Departure : from, byDay: true);
        var leaving = exits.ToLookup(exit => exit.Place, exit => exit.Time);
        Timeline LineAt(int place) =>
            new(draft, place, byDay: true, from, leaving[place].Concat(transfers.Times(place)));
        lines = stops.Concat(terminals).ToDictionary(place => place, LineAt);

        foreach (var (trip, place, route, time) in exits)
        {
            var turning = draft.PerStandingSecond(trip.From) * trip.Turn;
            var arc = draft.Drive(route, time, turning, connection: Succession(trip));
            draft.Add(lines[place].NodeAt(time), draft.StartOf(trip), arc);
        }
        transfers.Add(lines);

        withoutLine = Array.FindAll(later, trip => !lines.ContainsKey(trip.From));
        lastDepartures = later
            .Where(trip => lines.ContainsKey(trip.From))
            .GroupBy(trip => trip.From)
            .ToDictionary(origin => origin.Key, origin => origin.Last().Departure);
    }

    /// <summary>
    /// Adds a layer for some trips' arrivals. If it is that of one <paramref name="tracked"/> trip, its arcs name the
    /// trips that they join.
    /// </summary>
    public static void Add(NetworkDraft draft, TimedTrip[] arrivals, int? tracked)
    {
        var layer = new DayLayer(draft, arrivals.Min(trip => trip.Arrival), tracked);
        foreach (var trip in arrivals)
        {
            layer.AddArrivals(trip);
            layer.AddStraightConnections(trip);
        }
    }

    private (int, int)? Succession(TimedTrip next) => tracked is { } index ? (index, next.Index) : null;

    /// <summary>The last moments at which a vehicle can leave each timeline and be ready for a trip.</summary>
    private IEnumerable<(TimedTrip Trip, int Place, Route Route, int Time)> Exits(TimedTrip trip, bool fromTerminal)
    {
        if (!draft.Instance.Waiting.AllowsTurn(trip))
            yield break;
        foreach (var (stop, route) in draft.Near(draft.Stops, place => routes.Between(place, trip.From)))
            yield return (trip, stop.Place, route, trip.ReadyBy - route.Seconds);
        if (fromTerminal)
            yield return (trip, trip.From, Route.Stay, trip.ReadyBy);
    }

    private void AddArrivals(TimedTrip trip)
    {
        var sites = draft.Near(draft.Stops, place => routes.Between(trip.To, place)).Select(near => near.Stop.Place);
        var origins = lastDepartures.Where(origin => origin.Value >= trip.Arrival).Select(origin => origin.Key);
        foreach (var place in sites.Union(origins))
        {
            foreach (var route in routes.Between(trip.To, place))
                AddArrival(trip, route, place);
        }
    }

    private void AddStraightConnections(TimedTrip trip)
    {
        var catalogue = draft.Connections;
        foreach (var next in withoutLine.Where(next => next.Index > trip.Index && next.Departure >= trip.Arrival))
        {
            foreach (var straight in catalogue.Between(trip, next, catalogue.Ways.Direct(trip.To, next.From)))
            {
                var route = straight.Way.There.Route;
                var arc = draft.Drive(route, straight.Leaves, straight.Overhead, connection: Succession(next));
                draft.Add(draft.EndOf(trip), draft.StartOf(next), arc);
            }
        }
    }

    /// <summary>One arc onto a place's timeline for each amount of slack that has its own price.</summary>
    private void AddArrival(TimedTrip trip, Route route, int place)
    {
        // A trip that takes no time must not lead back to its own departure.
        var arrives = trip.Arrival + route.Seconds;
        var free = Math.Max(arrives + trip.Recovery, trip.ReadyBy + 1);
        var line = lines[place];
        var standing = draft.PerStandingSecond(place);

        int? lastNode = null;
        foreach (var (slack, price) in Enumerable.Reverse(trip.SlackTiers))
        {
            if (line.Land(free + slack) is not var (node, waiting) || node == lastNode)
                continue;
            lastNode = node;

            var cost = price + waiting + standing * (free - arrives);
            if (slack > 0 && line.ChargesFreely)
            {
                // A late vehicle simply charges less, so slack can be spent on a charger.
                var early = draft.NewNode();
                draft.Add(draft.EndOf(trip), early, draft.Drive(route, trip.Arrival, cost));
                draft.AddCharging(early, node, draft.Instance.Sites[place], free, free + slack, byDay: true);
            }
            else
            {
                draft.Add(draft.EndOf(trip), node, draft.Drive(route, trip.Arrival, cost + standing * slack));
            }
        }
    }
}
