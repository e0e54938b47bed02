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
    private readonly Instance instance;
    private readonly Bookings bookings;
    private readonly GreedyStyle style;
    private readonly IdleVehicles vehicles;

    /// <summary>Duties of one trip that needs more than a plain pull-out and pull-in.</summary>
    private readonly List<Itinerary> loners = [];

    private readonly int[] fleetSizes;

    /// <summary>By depot, the energy that its vehicles would take if all came home empty.</summary>
    private readonly double[] nightKwh;

    private Greedy(Instance instance, IReadOnlyList<ChargedDuty> kept, int[] chargers, GreedyStyle style)
    {
        this.instance = instance;
        this.style = style;
        vehicles = new IdleVehicles(instance.Timetable);
        bookings = Schedule.BookingsOf(instance, kept);
        foreach (var site in instance.Sites)
            bookings[site].Chargers = Math.Min(chargers[site.Place], site.MaxChargers);

        fleetSizes = new int[instance.Fleets.Length];
        nightKwh = new double[instance.Sites.Length];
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
        var vacancies = new Vacancies(instance, kept);
        foreach (var trip in instance.Trips)
        {
            greedy.vehicles.Advance(trip);
            var platoons = vacancies.On(trip);
            var platoon = platoons.Count > 1 ? platoons.MinBy(greedy.Estimate) : platoons.FirstOrDefault();
            if (budget.IsSpent || platoon is null || !platoon.TrueForAll(greedy.Fill))
                return null;
        }
        return [.. greedy.vehicles.All.Select(vehicle => vehicle.GoHome()), .. greedy.loners];
    }

    /// <summary>About what it would cost to fill the seats of one fleet's platoon.</summary>
    private double Estimate(List<Seat> platoon)
    {
        if (platoon is not [var seat, ..])
            return 0;

        var scores = BidsNear(seat).Select(bid => bid.Score).Order().Take(platoon.Count).ToList();
        var cost = platoon.Sum(role => role.Cost(instance.Timetable)) + scores.Sum();
        var missing = platoon.Count - scores.Count;
        if (missing == 0)
            return cost;
        if (fleetSizes[seat.Fleet.Number] + missing > (seat.Fleet.Type.MaxCount ?? int.MaxValue))
            return double.MaxValue;
        return cost + missing * (NewVehicle(seat)?.Score ?? style.DetourPenalty * instance.DearestDuty);
    }

    private bool Fill(Seat seat)
    {
        if ((BidsNear(seat).MinBy(bid => bid.Score) ?? NewVehicle(seat)) is var (vehicle, approach, _))
        {
            if (vehicle.Last is null)
                Count(seat.Fleet, vehicle.Depot);
            vehicles.Dispatch(vehicle, seat.Trip);
            vehicle.Take(seat, approach, bookings);
            return true;
        }

        if (DutyFinder.Find(instance, [seat]) is not { } alone)
            return false;
        loners.Add(alone);
        Count(seat.Fleet, alone.Depot);
        return true;
    }

    /// <summary>The bids of the nearest vehicles. A platoon needs many units, so all of them bid.</summary>
    private IEnumerable<Bid> BidsNear(Seat seat)
    {
        if (!style.SharesVehicles)
            return [];
        var most = seat.Fleet.Type.LargestPlatoon > 1 ? int.MaxValue : style.Shortlist;
        var ofFleet = vehicles.NearestTo(seat.Trip.From).Where(vehicle => vehicle.Fleet == seat.Fleet);
        return ofFleet.Select(vehicle => BidOf(vehicle, seat)).OfType<Bid>().Take(most);
    }

    /// <summary>A new vehicle, from the nearest depot whose chargers still have room at night.</summary>
    private Bid? NewVehicle(Seat seat) =>
        instance
            .Connections(seat.Fleet)
            .Ways.Homes(seat.Trip.From, seat.Trip.To)
            .Select(depot => BidOf(new GreedyVehicle(instance, seat.Fleet, depot), seat))
            .OfType<Bid>()
            .MinBy(bid => (Crowding(bid.Vehicle), bid.Score));

    /// <summary>By how many steps a depot's night would be too full with one more vehicle.</summary>
    private double Crowding(GreedyVehicle vehicle)
    {
        if (!instance.Timetable.Repeats)
            return 0;
        var depot = instance.Sites[vehicle.Depot];
        var supply = Math.Min(bookings[depot].Chargers * depot.PowerKw, depot.GridKw) * style.NightHours;
        var use = (nightKwh[depot.Place] + vehicle.Fleet.Usable) / Math.Max(Epsilon.Divisor, supply);
        return Math.Max(0, Math.Floor((use - 1) / style.CrowdingStep) + 1);
    }

    /// <summary>
    /// A vehicle's best way to a seat. Charging counts as a gain, and a full battery is saved for a lead.
    /// </summary>
    private Bid? BidOf(GreedyVehicle vehicle, Seat seat)
    {
        var fleet = seat.Fleet;
        var perKwh =
            style.ChargeValue * (fleet.PerDay + style.TokenVehicleCost) / Math.Max(Epsilon.Divisor, fleet.Usable);
        var perLevel = seat.Follows ? -perKwh : style.LevelValue * perKwh;

        Bid? best = null;
        foreach (var approach in vehicle.Approaches(seat, bookings))
        {
            var score = approach.Cost - perKwh * approach.Charges.Sum(charge => charge.Kwh) - perLevel * approach.Level;
            if (best is null || score < best.Score)
                best = new Bid(vehicle, approach, score);
        }
        return best;
    }

    private void Count(Fleet fleet, int depot)
    {
        fleetSizes[fleet.Number]++;
        nightKwh[depot] += fleet.Usable;
    }

    private sealed record Bid(GreedyVehicle Vehicle, Approach Approach, double Score);
}
