using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>The timelines that lead from some trips to any later one.</summary>
internal sealed class DayLayer
{
    private readonly NetworkDraft draft;
    private readonly Timetable timetable;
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
        (this.draft, timetable, this.tracked) = (draft, draft.Timetable, tracked);
        var later = Array.FindAll(draft.Trips, trip => trip.Departure - timetable.Turn >= from);
        var stops = draft.Stops.Select(stop => stop.Place).ToList();
        var terminals = later
            .Select(trip => trip.From)
            .Except(stops)
            .Where(place => timetable.MaxWait is null || timetable.IsDepot(place))
            .ToHashSet();
        var exits = later
            .SelectMany(trip => Exits(trip, terminals.Contains(trip.From)))
            .Where(exit => exit.Time >= from)
            .ToList();

        var transfers = new Transfers(draft, from, later.Length > 0 ? later[^1].Departure : from, byDay: true);
        var leaving = exits.ToLookup(exit => exit.Place, exit => exit.Time);
        lines = stops
            .Concat(terminals)
            .ToDictionary(
                place => place,
                place => new Timeline(draft, place, byDay: true, from, leaving[place].Concat(transfers.Times(place)))
            );
        foreach (var (trip, place, route, time) in exits)
        {
            var turning = draft.PerStandingSecond(trip.From) * timetable.Turn;
            draft.Add(
                lines[place].NodeAt(time),
                draft.StartOf(trip),
                draft.Drive(route, time, turning, connection: Connection(trip))
            );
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
    /// connections that they make.
    /// </summary>
    public static void Add(NetworkDraft draft, TimedTrip[] arrivals, int? tracked)
    {
        var layer = new DayLayer(draft, arrivals.Min(trip => trip.Arrival), tracked);
        foreach (var trip in arrivals)
            layer.AddArrivals(trip);
    }

    private (int, int)? Connection(TimedTrip next) => tracked is { } index ? (index, next.Index) : null;

    /// <summary>The last moments at which a vehicle can leave each timeline and be ready for a trip.</summary>
    private IEnumerable<(TimedTrip Trip, int Place, Route Route, int Time)> Exits(TimedTrip trip, bool fromTerminal)
    {
        var ready = trip.Departure - timetable.Turn;
        if (timetable.Turn > timetable.MaxWait && !timetable.IsDepot(trip.From))
            yield break;
        foreach (var (stop, route) in draft.Near(draft.Stops, place => timetable.Routes.Between(place, trip.From)))
            yield return (trip, stop.Place, route, ready - route.Seconds);
        if (fromTerminal)
            yield return (trip, trip.From, Route.Stay, ready);
    }

    private void AddArrivals(TimedTrip trip)
    {
        var places = draft
            .Near(draft.Stops, place => timetable.Routes.Between(trip.To, place))
            .Select(near => near.Stop.Place)
            .Union(lastDepartures.Where(origin => origin.Value >= trip.Arrival).Select(origin => origin.Key));
        foreach (var place in places)
        {
            foreach (var route in timetable.Routes.Between(trip.To, place))
                AddArrival(trip, route, place);
        }

        foreach (var next in withoutLine.Where(next => next.Index > trip.Index && next.Departure >= trip.Arrival))
        {
            foreach (var route in timetable.Routes.Between(trip.To, next.From))
            {
                if (Layover.Between(timetable, trip, next, route) is not { } layover)
                    continue;
                var arc = draft.Drive(route, layover.Leaves, layover.Cost(draft.Fleet), connection: Connection(next));
                draft.Add(draft.EndOf(trip), draft.StartOf(next), arc);
            }
        }
    }

    /// <summary>One arc onto a place's timeline for each amount of slack that has its own price.</summary>
    private void AddArrival(TimedTrip trip, Route route, int place)
    {
        var arrives = trip.Arrival + route.Seconds;
        var free = Math.Max(arrives + trip.Recovery, trip.Departure + 1 - timetable.Turn);
        var (line, standing, landed) = (lines[place], draft.PerStandingSecond(place), -1);
        foreach (var (slack, price) in Enumerable.Reverse(trip.Releases))
        {
            if (line.Land(free + slack) is not var (node, waiting) || node == landed)
                continue;
            landed = node;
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
