using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Construction;

/// <summary>
/// Gives each trip in turn the vehicle that reaches it most cheaply, or a new one. It yields the first plan, and
/// completes unfinished ones.
/// </summary>
internal sealed class Greedy
{
    /// <summary>Only this many of the nearest vehicles are tried for a seat, unless none of them can take it.</summary>
    private const int Shortlist = 24;

    private readonly Instance instance;
    private readonly Bookings bookings;
    private readonly GreedyStyle style;
    private readonly List<Vehicle> vehicles = [];
    private readonly List<Itinerary> loners = [];
    private readonly int[] fleetSizes;
    private readonly double[] nightKwh;

    private Greedy(Instance instance, IReadOnlyList<ChargedDuty> kept, int[] chargers, GreedyStyle style)
    {
        (this.instance, this.style, bookings) = (instance, style, Bookings.Of(instance, kept));
        foreach (var station in instance.Sites)
            bookings[station].Chargers = chargers[station.Place];
        (fleetSizes, nightKwh) = (new int[instance.Fleets.Length], new double[instance.Sites.Length]);
        foreach (var duty in kept)
            Count(duty.Itinerary.Fleet, duty.Itinerary.Depot);
    }

    /// <summary>
    /// Itineraries for the seats that the kept duties leave empty; null if some seat cannot be filled or the budget
    /// runs out.
    /// </summary>
    public static List<Itinerary>? Build(
        Instance instance,
        IReadOnlyList<ChargedDuty> kept,
        int[] chargers,
        GreedyStyle style,
        Budget budget
    )
    {
        var greedy = new Greedy(instance, kept, chargers, style);
        var taken = kept.SelectMany(duty => duty.Itinerary.Seats).ToLookup(seat => seat.Trip.Index);
        foreach (var trip in instance.Trips)
        {
            var filled = taken[trip.Index].ToList();
            IEnumerable<Seat> Empty(Seat seat) =>
                Enumerable.Repeat(seat, Math.Max(0, seat.Needed - filled.Count(other => other == seat)));
            var platoons = instance
                .Seats[trip.Index]
                .GroupBy(seat => seat.Fleet)
                .Where(roles => filled.TrueForAll(seat => seat.Fleet == roles.Key))
                .Select(roles => roles.SelectMany(Empty).ToList())
                .ToList();
            var platoon = platoons.Count > 1 ? platoons.MinBy(greedy.Estimate) : platoons.FirstOrDefault();
            if (budget.IsSpent || platoon is null || !platoon.TrueForAll(greedy.Fill))
                return null;
        }

        return [.. greedy.vehicles.Select(vehicle => vehicle.GoHome()), .. greedy.loners];
    }

    private double Estimate(List<Seat> platoon)
    {
        if (platoon.Count == 0)
            return 0;
        var (seat, fleet) = (platoon[0], platoon[0].Fleet);
        var scores = Offers(seat, vehicles).Select(offer => offer.Score).Order().Take(platoon.Count).ToList();
        var missing = platoon.Count - scores.Count;
        var fresh =
            missing == 0 ? 0
            : fleetSizes[fleet.Number] + missing > fleet.Type.MaxCount ? double.MaxValue
            : missing * (Fresh(seat)?.Score ?? 100 * instance.DearestDuty);
        return platoon.Sum(role => role.Cost(instance.Timetable)) + scores.Sum() + fresh;
    }

    private bool Fill(Seat seat)
    {
        int SecondsAway(Vehicle vehicle) => instance.Timetable.Routes.Seconds(vehicle.Last!.To, seat.Trip.From);
        var near = vehicles
            .Where(vehicle => vehicle.Last!.Arrival <= seat.Trip.Departure && vehicle.Last != seat.Trip)
            .OrderBy(SecondsAway);
        var offers = style.SharesVehicles
            ? Offers(seat, near).Take(seat.Fleet.Type.LargestPlatoon > 1 ? int.MaxValue : Shortlist).ToList()
            : [];
        var offer = offers.MinBy(offer => offer.Score);
        if (offer is null && (offer = Fresh(seat)) is not null)
        {
            vehicles.Add(offer.Vehicle);
            Count(seat.Fleet, offer.Approach.Steps is [var first, ..] ? first.From : seat.Trip.From);
        }

        offer?.Vehicle.Take(seat, offer.Approach, bookings);
        if (offer is not null)
            return true;
        if (DutyFinder.Find(instance, [seat]) is not { } alone)
            return false;
        loners.Add(alone);
        Count(seat.Fleet, alone.Depot);
        return true;
    }

    /// <summary>A new vehicle, from the nearest depot whose chargers still have room at night.</summary>
    private Bid? Fresh(Seat seat)
    {
        double Crowding(int depot)
        {
            var station = instance.Sites[depot];
            var nightly = Math.Min(bookings[station].Chargers * station.PowerKw, station.GridKw) * style.NightHours;
            return instance.Timetable.Repeats
                ? Math.Floor(4 * Math.Max(0, (nightKwh[depot] + seat.Fleet.Usable) / Math.Max(1e-9, nightly) - 0.75))
                : 0;
        }

        return instance
            .Timetable.Depots.SelectMany(depot =>
                Offers(seat, [new Vehicle(instance, seat.Fleet, depot)]).Select(bid => (Depot: depot, Bid: bid))
            )
            .OrderBy(option => Crowding(option.Depot))
            .ThenBy(option => option.Bid.Score)
            .Select(option => option.Bid)
            .FirstOrDefault();
    }

    /// <summary>
    /// Each vehicle's best way to the seat. Charging counts as a gain, and a full battery is saved for seats that need
    /// it.
    /// </summary>
    private IEnumerable<Bid> Offers(Seat seat, IEnumerable<Vehicle> candidates)
    {
        var perKwh = style.ChargeValue * (seat.Fleet.PerDay + 1e-3) / Math.Max(1e-9, seat.Fleet.Usable);
        double Score(Approach way) =>
            way.Cost
            - perKwh * way.Charges.Sum(charge => charge.Kwh)
            + (seat.Follows ? 1 : -style.LevelValue) * perKwh * way.Level;
        return candidates
            .Where(vehicle => vehicle.Fleet == seat.Fleet)
            .Select(vehicle =>
                vehicle
                    .Approaches(seat, bookings)
                    .Select(way => new Bid(vehicle, way, Score(way)))
                    .MinBy(bid => bid.Score)
            )
            .OfType<Bid>();
    }

    private void Count(Fleet fleet, int depot)
    {
        fleetSizes[fleet.Number]++;
        nightKwh[depot] += fleet.Usable;
    }

    private sealed record Bid(Vehicle Vehicle, Approach Approach, double Score);
}
