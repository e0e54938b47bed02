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
    private int topUps;

    public Fleet Fleet => fleet;

    public int Depot => depot;

    /// <summary>Its last trip so far; null while it is still in its depot.</summary>
    public TimedTrip? Last { get; private set; }

    /// <summary>Whether a link binds it to one trip next.</summary>
    public bool IsBound { get; set; }

    /// <summary>
    /// The ways to take a seat that leave it able to get home and recharge, if need be after the trip's link.
    /// </summary>
    public IEnumerable<Approach> Approaches(Seat seat, bool goesOn, Bookings bookings)
    {
        foreach (var approach in Approaches(Last, level, seat.Trip, bookings))
        {
            var left = steps is [var first, ..] ? first.Start : approach.Connection.Leaves;
            if (CanGoOn(seat, goesOn, approach.Level, left, bookings))
                yield return approach;
        }
    }

    public void Take(Seat seat, Approach approach, Bookings bookings)
    {
        steps.AddRange(approach.Connection.Steps);
        steps.Add(Step.Of(seat));
        booked.AddRange(approach.Charges);
        topUps += PlugIns.In(approach.Charges).Count();
        bookings.Book(approach.Charges);
        Last = seat.Trip;
        level = approach.Level - seat.Kwh;
    }

    /// <summary>Its itinerary; null if a link that it missed has left it where no road leads home.</summary>
    public Itinerary? GoHome() =>
        connections.Ways.Shortest(Last!.To, depot) is { } pullIn
            ? new Itinerary(fleet, [.. steps, .. Step.Of(pullIn.Route, Last.Arrival)]) { Booked = booked }
            : null;

    private IEnumerable<Approach> Approaches(TimedTrip? last, double kwh, TimedTrip next, Bookings bookings)
    {
        var options = last is null
            ? connections.PullOuts(depot, next)
            : connections.Between(last, next, connections.Ways.Shortlist(last.To, next.From));
        return options.Select(connection => Follow(last, kwh, connection, next, bookings)).OfType<Approach>();
    }

    /// <summary>Whether it can take a seat with some energy, follow the links that bind it, and get home.</summary>
    private bool CanGoOn(Seat seat, bool goesOn, double kwh, int left, Bookings bookings)
    {
        for (; goesOn; goesOn = instance.AllGoOn(seat))
        {
            var onward = instance.Onward(seat);
            var fullest = Approaches(seat.Trip, kwh - seat.Kwh, onward.Trip, bookings).MaxBy(way => way.Level);
            if (fullest is null)
                return false;
            (seat, kwh) = (onward, fullest.Level);
        }

        return CanFinish(seat, kwh, left);
    }

    private Approach? Follow(TimedTrip? last, double kwh, Connection connection, TimedTrip next, Bookings bookings)
    {
        var onArrival = kwh - connection.KwhThere;
        if (onArrival < 0)
            return null;

        List<Charge> charges = [];
        var stepBefore = steps.Count - 1 + connection.Way.There.Route.Legs.Length;
        if (onArrival < fleet.Usable && connection.Stay(stepBefore) is { } stay)
            charges = ChargeOnArrival.Fill(fleet, stay, bookings.Windows(stay), onArrival);
        if (!IsWorthAPlugIn(charges, connection.MustPlug))
            charges = [];
        if (!connections.KeepsRules(last, connection, next, charges))
            return null;

        // The energy and its wage will be paid sooner or later, so only the fees count against charging now.
        var cost = connection.Cost + (last is null ? fleet.PerDay : 0);
        var onDeparture = onArrival - connection.KwhOnward;
        foreach (var charge in charges)
        {
            cost += fleet.ChargeFee(byDay: true) - connections.StandingRate(charge.Site.Place) * charge.Seconds;
            onDeparture += charge.Kwh;
        }
        return new Approach(connection, charges, onDeparture, cost);
    }

    /// <summary>
    /// Where plug-ins are counted, each must bring its share of half a battery, unless the rules ask for it.
    /// </summary>
    private bool IsWorthAPlugIn(List<Charge> charges, bool mustPlug)
    {
        if (fleet.MostTopUps is not { } most || charges.Count == 0)
            return true;
        var plugIns = PlugIns.In(charges).Count();
        return topUps + plugIns <= most
            && (mustPlug || charges.Sum(charge => charge.Kwh) >= plugIns * fleet.Usable / 2 / most);
    }

    private bool CanFinish(Seat seat, double kwh, int left)
    {
        var trip = seat.Trip;
        if (connections.Ways.Shortest(trip.To, depot) is not { } pullIn)
            return false;
        var atHome = kwh - seat.Kwh - pullIn.Kwh(trip.Arrival);
        if (atHome < 0 || !instance.Timetable.Repeats)
            return atHome >= 0;

        var home = instance.Sites[depot];
        var arrives = trip.Arrival + pullIn.Seconds;
        var deadline = left + Timetable.Day;
        if (atHome >= fleet.Usable)
            return arrives <= deadline;
        var needed = home.Rules.NightCharge(fleet.SecondsToFill(home.PowerKw, atHome));
        return connections.Ways.Charges(home) && needed <= home.OpenSeconds(arrives + trip.Recovery, deadline);
    }
}
