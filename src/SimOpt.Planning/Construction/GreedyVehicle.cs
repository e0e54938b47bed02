using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Construction;

/// <summary>
/// A vehicle whose duty is built trip by trip, in order of time. It charges as early and as much as the free chargers
/// allow.
/// </summary>
internal sealed class GreedyVehicle(Instance instance, Fleet fleet, int depot)
{
    private readonly ConnectionCatalogue connections = instance.Connections(fleet);
    private readonly List<Step> steps = [];
    private readonly List<Charge> booked = [];
    private double level = fleet.Usable;

    public Fleet Fleet => fleet;

    public int Depot => depot;

    /// <summary>Its last trip so far; null while it is still in its depot.</summary>
    public TimedTrip? Last { get; private set; }

    /// <summary>The ways to take a seat that leave it able to get home and recharge.</summary>
    public IEnumerable<Approach> Approaches(Seat seat, Bookings bookings)
    {
        var next = seat.Trip;
        var options = Last is null
            ? connections.PullOuts(depot, next)
            : connections.Between(Last, next, connections.Ways.Shortlist(Last.To, next.From));
        foreach (var connection in options)
        {
            if (Follow(connection, next, bookings) is { } approach && CanFinish(seat, approach))
                yield return approach;
        }
    }

    public void Take(Seat seat, Approach approach, Bookings bookings)
    {
        steps.AddRange(approach.Connection.Steps);
        steps.Add(Step.Of(seat));
        booked.AddRange(approach.Charges);
        bookings.Book(approach.Charges);
        Last = seat.Trip;
        level = approach.Level - seat.Kwh;
    }

    public Itinerary GoHome()
    {
        var pullIn = connections.Ways.Shortest(Last!.To, depot)!;
        return new Itinerary(fleet, [.. steps, .. Step.Of(pullIn.Route, Last.Arrival)]) { Booked = booked };
    }

    private Approach? Follow(Connection connection, TimedTrip next, Bookings bookings)
    {
        var onArrival = level - connection.KwhThere;
        if (onArrival < 0)
            return null;

        List<Charge> charges = [];
        var stepBefore = steps.Count - 1 + connection.Way.There.Route.Legs.Length;
        if (onArrival < fleet.Usable && connection.Stay(stepBefore) is { } stay)
            charges = ChargeOnArrival.Fill(fleet, stay, bookings.Windows(stay), onArrival);
        if (!connections.KeepsRules(Last, connection, next, charges))
            return null;

        // The energy and its wage will be paid sooner or later, so only the fees count against charging now.
        var cost = connection.Cost + (Last is null ? fleet.PerDay : 0);
        var onDeparture = onArrival - connection.KwhOnward;
        foreach (var charge in charges)
        {
            cost += fleet.PerCharge - connections.StandingRate(charge.Site.Place) * charge.Seconds;
            onDeparture += charge.Kwh;
        }
        return new Approach(connection, charges, onDeparture, cost);
    }

    private bool CanFinish(Seat seat, Approach approach)
    {
        var trip = seat.Trip;
        if (connections.Ways.Shortest(trip.To, depot) is not { } pullIn)
            return false;
        var atHome = approach.Level - seat.Kwh - pullIn.Kwh(trip.Arrival);
        if (atHome < 0 || !instance.Timetable.Repeats)
            return atHome >= 0;

        var home = instance.Sites[depot];
        var arrives = trip.Arrival + pullIn.Seconds;
        var deadline = (steps is [var first, ..] ? first.Start : approach.Connection.Leaves) + Timetable.Day;
        if (atHome >= fleet.Usable)
            return arrives <= deadline;
        var needed = home.Rules.NightCharge(fleet.SecondsToFill(home.PowerKw, atHome));
        return needed <= home.OpenSeconds(arrives + trip.Recovery, deadline);
    }
}
