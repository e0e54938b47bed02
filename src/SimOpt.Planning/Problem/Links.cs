namespace SimOpt.Planning.Problem;

/// <summary>What <c>next_trip_id</c> and <c>through_passengers</c> ask of the trips that they join.</summary>
internal static class Links
{
    /// <summary>The trips by departure and arrival. Of those that take no time, each comes before its link.</summary>
    public static IEnumerable<Trip> InOrder(ScenarioIndex index)
    {
        int LinksAtOnce(Trip trip) =>
            trip.NextTripId is { } id && index.Trips[id] is var next && next.Arrival == trip.Departure
                ? 1 + LinksAtOnce(next)
                : 0;

        return index
            .Scenario.Trips.OrderBy(trip => trip.Departure)
            .ThenBy(trip => trip.Arrival)
            .ThenByDescending(LinksAtOnce);
    }

    /// <summary>The same trips, which know their links. No margin may keep a vehicle from making one.</summary>
    public static TimedTrip[] Join(TimedTrip[] trips, ScenarioIndex index)
    {
        var byId = trips.ToDictionary(trip => trip.Trip.Id);
        var previous = trips.ToLookup(trip => trip.Trip.NextTripId, trip => trip.Index);
        TimedTrip Joined(TimedTrip trip)
        {
            var joined = trip with { Previous = [.. previous[trip.Trip.Id]] };
            if (trip.Trip.NextTripId is not { } id)
                return joined;
            return joined with { Next = byId[id].Index, Recovery = RecoveryBefore(trip, byId[id], index) };
        }

        return Array.ConvertAll(trips, Joined);
    }

    /// <summary>The units of a type that must go on from a trip to its link; 0 if it has none.</summary>
    public static int ThroughUnits(TimedTrip trip, VehicleType type) =>
        trip.Next == TimedTrip.None ? 0 : type.UnitsFor(trip.Trip.ThroughPassengers);

    /// <summary>
    /// The fewest units of a type that carry a trip's load, and hold those that its links bring and take.
    /// </summary>
    public static int FewestUnits(Timetable timetable, TimedTrip trip, VehicleType type)
    {
        var arriving = trip.Previous.Sum(previous => ThroughUnits(timetable.Trips[previous], type));
        var linked = Math.Max(arriving, ThroughUnits(trip, type));
        return Math.Max(type.UnitsFor(trip.Trip.Passengers), linked);
    }

    /// <summary>For each trip, those of its own options that all trips linked with it have too.</summary>
    public static T[][] SharedAlongChains<T>(Timetable timetable, Func<TimedTrip, T[]> options)
    {
        // Options narrow on the way to each chain's last trip, which then hands them back.
        var trips = timetable.Trips;
        var shared = Array.ConvertAll(trips, trip => options(trip));
        var linked = Array.FindAll(trips, trip => trip.Next != TimedTrip.None);
        foreach (var trip in linked)
            shared[trip.Next] = [.. shared[trip.Next].Intersect(shared[trip.Index])];
        foreach (var trip in Enumerable.Reverse(linked))
            shared[trip.Index] = shared[trip.Next];
        return shared;
    }

    /// <summary>
    /// The recovery that a link leaves time for. A vehicle that goes straight on is excused from it anyway.
    /// </summary>
    private static int RecoveryBefore(TimedTrip trip, TimedTrip next, ScenarioIndex index)
    {
        if (trip.To == next.From)
            return trip.Recovery;
        var deadhead = index.FindDeadhead(trip.Trip.To, next.Trip.From);
        return deadhead is null ? 0 : Math.Clamp(next.ReadyBy - trip.Arrival - deadhead.Seconds, 0, trip.Recovery);
    }
}
