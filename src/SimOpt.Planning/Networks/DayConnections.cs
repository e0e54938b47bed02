using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The arcs from each trip to later ones. A shared timeline forgets where a vehicle came from, so arrivals that a rule
/// or a price tells apart get a <see cref="DayLayer"/> of their own.
/// </summary>
internal static class DayConnections
{
    public static void Add(NetworkDraft draft)
    {
        var departures = draft.FreeDepartures;
        var isTracked = draft.FreeArrivals.ToLookup(trip => draft.Shape.Tracked.Contains(trip.Index));
        AddShared(draft, [.. isTracked[false]]);
        foreach (var trip in isTracked[true])
            DayLayer.Add(draft, [trip], departures);

        // Nor can a timeline tell how long a vehicle has stood, so where that is limited each pair has its own arcs.
        var limited = Array.FindAll(departures, trip => !DayLayer.HasTimeline(draft, trip.From));
        foreach (var trip in draft.FreeArrivals)
        {
            foreach (var next in limited.Where(next => next.Index > trip.Index && next.Departure >= trip.Arrival))
                AddStraight(draft, trip, next);
        }

        foreach (var trip in draft.Trips.Where(trip => draft.Has(trip.Next)))
        {
            var next = draft.Instance.Trips[trip.Next];
            AddStraight(draft, trip, next);
            DayLayer.Add(draft, [trip], [next]);
        }
    }

    /// <summary>
    /// Where a change of line has a price, a layer that all lines share asks it of every vehicle. Each line then has
    /// another for the vehicles that stay on it.
    /// </summary>
    private static void AddShared(NetworkDraft draft, TimedTrip[] arrivals)
    {
        var departures = draft.FreeDepartures;
        if (draft.Fleet.PerLineChange == 0)
        {
            DayLayer.Add(draft, arrivals, departures);
            return;
        }

        var hasLine = arrivals.ToLookup(trip => trip.Line != TimedTrip.None);
        DayLayer.Add(draft, [.. hasLine[false]], departures);
        DayLayer.Add(draft, [.. hasLine[true]], departures);
        if (hasLine[true].GroupBy(trip => trip.Line).ToList() is not [_, _, ..] lines)
            return;
        foreach (var line in lines)
            DayLayer.Add(draft, [.. line], Array.FindAll(departures, trip => trip.Line == line.Key));
    }

    private static void AddStraight(NetworkDraft draft, TimedTrip last, TimedTrip next)
    {
        var catalogue = draft.Connections;
        foreach (var straight in catalogue.Between(last, next, catalogue.Ways.Direct(last.To, next.From)))
        {
            var arc = draft.Drive(straight.Way.There.Route, straight.Leaves, straight.Overhead);
            draft.Add(draft.EndOf(last), draft.StartOf(next), draft.Joining(arc, last, next));
        }
    }
}
