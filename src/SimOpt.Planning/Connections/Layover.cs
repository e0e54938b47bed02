using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Connections;

/// <summary>Going from one trip straight to the next, without charging.</summary>
/// <param name="Leaves">When the deadhead starts: as early as the limit on waiting allows.</param>
/// <param name="PaidSeconds">The time spent standing away from a depot.</param>
/// <param name="SlackPrice">What the estimates charge for the connection.</param>
internal readonly record struct Layover(int Leaves, int PaidSeconds, double SlackPrice)
{
    public double Cost(Fleet fleet) => fleet.PerWaitingSecond * PaidSeconds + SlackPrice;

    /// <summary>
    /// The layover along a route, or null if the time between the trips is too short or too long for it.
    /// </summary>
    public static Layover? Between(Timetable timetable, TimedTrip trip, TimedTrip next, Route route)
    {
        var idle = next.Departure - trip.Arrival - route.Seconds;
        if (idle < timetable.Turn + trip.Recovery || timetable.Turn > timetable.MostStanding(next.From))
            return null;
        var after = Math.Min(idle, timetable.MostStanding(next.From));
        if (idle - after > (route.Legs.Length > 0 ? timetable.MostStanding(trip.To) : 0))
            return null;
        var paid = (timetable.IsDepot(trip.To) ? 0 : idle - after) + (timetable.IsDepot(next.From) ? 0 : after);
        return new Layover(trip.Arrival + idle - after, paid, trip.SlackPrice(idle - timetable.Turn - trip.Recovery));
    }
}
