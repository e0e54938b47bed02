namespace SimOpt.Simulation.Schedules;

/// <summary>Joins linked trips, and works out who stays aboard from one to the next.</summary>
internal static class Links
{
    public static void Join(IReadOnlyDictionary<string, PlannedTrip> trips)
    {
        var linked = trips.Values.Where(trip => trip.Trip.NextTripId is not null);
        foreach (var feeders in linked.GroupBy(trip => trips[trip.Trip.NextTripId!]))
        {
            // Neither trip's load can be less than those who ride on both.
            static double Staying(PlannedTrip trip) => Math.Min(trip.Trip.ThroughPassengers, trip.Trip.Passengers);
            var (next, staying) = (feeders.Key, feeders.Sum(Staying));
            var arriving = Math.Min(staying, next.Trip.Passengers);
            next.Boarders = next.Trip.Passengers - arriving;
            foreach (var trip in feeders)
            {
                trip.Next = next;
                if (Staying(trip) > 0)
                    trip.ThroughShare = Staying(trip) / trip.Trip.Passengers * (arriving / staying);
            }
        }
    }
}
