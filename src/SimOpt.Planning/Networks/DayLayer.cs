using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>The timelines that lead from some trips' arrivals to other trips' departures.</summary>
internal sealed class DayLayer
{
    private readonly NetworkDraft draft;
    private readonly RouteMap routes;
    private readonly Dictionary<int, Timeline> timelines;

    /// <summary>The last departure from each place that has a timeline.</summary>
    private readonly Dictionary<int, int> lastDepartures;

    private DayLayer(NetworkDraft draft, int from, TimedTrip[] arrivals, TimedTrip[] departures)
    {
        this.draft = draft;
        routes = draft.Timetable.Routes;
        var stops = draft.Stops.Select(stop => stop.Place).ToList();
        var origins = departures.Select(trip => trip.From).Except(stops);
        var terminals = origins.Where(place => HasTimeline(draft, place)).ToHashSet();
        var exits = departures
            .SelectMany(trip => Exits(trip, terminals.Contains(trip.From)))
            .Where(exit => exit.Time >= from)
            .ToList();

        var transfers = new Transfers(draft, from, departures[^1].Departure, byDay: true);
        var leaving = exits.ToLookup(exit => exit.Place, exit => exit.Time);
        Timeline TimelineAt(int place) =>
            new(draft, place, byDay: true, from, leaving[place].Concat(transfers.Times(place)));
        timelines = stops.Concat(terminals).ToDictionary(place => place, TimelineAt);

        // No vehicle pays less for a change of line than it would have to.
        TimedTrip[] oneOfEachLine = [.. arrivals.DistinctBy(trip => trip.Line)];
        foreach (var (trip, place, route, time) in exits)
        {
            var turning = draft.PerStandingSecond(trip.From) * trip.Turn;
            var lineChange = oneOfEachLine.Max(last => draft.Fleet.LineChangeFee(last, trip));
            var arc = draft.Drive(route, time, turning + lineChange);
            var exit = arrivals is [var only] ? draft.Joining(arc, only, trip) : arc;
            draft.Add(timelines[place].NodeAt(time), draft.StartOf(trip), exit);
        }

        transfers.Add(timelines);
        lastDepartures = departures
            .Where(trip => timelines.ContainsKey(trip.From))
            .GroupBy(trip => trip.From)
            .ToDictionary(origin => origin.Key, origin => origin.Last().Departure);
    }

    /// <summary>Adds a layer. If it is that of a single arrival, its arcs name the trips that they join.</summary>
    public static void Add(NetworkDraft draft, TimedTrip[] arrivals, TimedTrip[] departures)
    {
        if (arrivals.Length == 0)
            return;
        var from = arrivals.Min(trip => trip.Arrival);
        if (Array.FindAll(departures, trip => trip.ReadyBy >= from) is not [_, ..] later)
            return;
        var layer = new DayLayer(draft, from, arrivals, later);
        foreach (var trip in arrivals)
            layer.AddArrivals(trip);
    }

    /// <summary>Whether vehicles may stand at a place for as long as they like, if need be on a charger.</summary>
    public static bool HasTimeline(NetworkDraft draft, int place) =>
        !draft.Instance.Waiting.IsLimitedAt(place) || Array.Exists(draft.Stops, stop => stop.Place == place);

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

    /// <summary>One arc onto a place's timeline for each amount of slack that has its own price.</summary>
    private void AddArrival(TimedTrip trip, Route route, int place)
    {
        // A trip that takes no time must not lead back to its own departure.
        var arrives = trip.Arrival + route.Seconds;
        var free = Math.Max(arrives + trip.Recovery, trip.ReadyBy + 1);
        var timeline = timelines[place];
        var standing = draft.PerStandingSecond(place);

        int? lastNode = null;
        foreach (var (slack, price) in Enumerable.Reverse(trip.SlackTiers))
        {
            if (timeline.Land(free + slack) is not var (node, waiting) || node == lastNode)
                continue;
            lastNode = node;

            var cost = price + waiting + standing * (free - arrives);
            if (slack > 0 && timeline.ChargesFreely)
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
