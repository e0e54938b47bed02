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
    private readonly Vacancies vacancies;

    /// <summary>By trip, the vehicles that a link brings to it. They take no other trip before.</summary>
    private readonly Dictionary<int, List<GreedyVehicle>> arriving = [];

    /// <summary>Duties of one trip that needs more than a plain pull-out and pull-in.</summary>
    private readonly List<Itinerary> loners = [];

    private readonly int[] fleetSizes;
    private readonly int[] based;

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

        vacancies = new Vacancies(instance, kept);
        fleetSizes = new int[instance.Fleets.Length];
        based = new int[instance.Sites.Length];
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
        if (!instance.Trips.All(trip => !budget.IsSpent && greedy.Serve(trip)))
            return null;
        return [.. greedy.vehicles.All.Select(vehicle => vehicle.GoHome()).OfType<Itinerary>(), .. greedy.loners];
    }

    /// <summary>Fills a trip's empty seats. Those that are filled last are the ones that go on to its link.</summary>
    private bool Serve(TimedTrip trip)
    {
        vehicles.Advance(trip);
        var linked = arriving.GetValueOrDefault(trip.Index, []);
        var platoons = vacancies.On(trip);
        if (
            linked is [var first, ..]
            && platoons.Find(seats => seats is [var seat, ..] && seat.Fleet == first.Fleet) is { } same
        )
            platoons = [same];
        if ((platoons.Count > 1 ? platoons.MinBy(Estimate) : platoons.FirstOrDefault()) is not { } platoon)
            return false;

        var staying = platoon is [var any, ..] ? platoon.Count - vacancies.AtLink(any) : 0;
        var isServed = platoon.Index().All(seat => Fill(seat.Item, goesOn: seat.Index >= staying, linked));

        // A link that was missed leaves the schedule with an excess, for the searches to work off.
        linked.ForEach(vehicle => vehicle.IsBound = false);
        return isServed;
    }

    /// <summary>About what it would cost to fill the seats of one fleet's platoon.</summary>
    private double Estimate(List<Seat> platoon)
    {
        if (platoon is not [var seat, ..])
            return 0;

        var goesOn = instance.AllGoOn(seat);
        var scores = BidsNear(seat, goesOn).Select(bid => bid.Score).Order().Take(platoon.Count).ToList();
        var cost = platoon.Sum(role => role.Cost(instance.Timetable)) + scores.Sum();
        var missing = platoon.Count - scores.Count;
        if (missing == 0)
            return cost;
        if (fleetSizes[seat.Fleet.Number] + missing > seat.Fleet.MostVehicles)
            return double.MaxValue;
        return cost + missing * (NewVehicle(seat, goesOn)?.Score ?? style.DetourPenalty * instance.DearestDuty);
    }

    private bool Fill(Seat seat, bool goesOn, List<GreedyVehicle> linked)
    {
        var best = Bids(linked, seat, goesOn).MinBy(bid => bid.Score)
            ?? BidsNear(seat, goesOn).MinBy(bid => bid.Score)
            ?? NewVehicle(seat, goesOn);
        if (best is var (vehicle, approach, _))
        {
            if (vehicle.Last is null)
                Count(seat.Fleet, vehicle.Depot);
            vehicles.Dispatch(vehicle, seat.Trip);
            vehicle.Take(seat, approach, bookings);
            linked.Remove(vehicle);
            vehicle.IsBound = goesOn;
            if (goesOn)
                arriving[seat.Trip.Next] = [.. arriving.GetValueOrDefault(seat.Trip.Next, []), vehicle];
            return true;
        }

        if (
            DutyFinder.Find(instance, goesOn ? [seat, .. instance.Chain(instance.Onward(seat))] : [seat])
            is not { } alone
        )
            return false;
        loners.Add(alone);
        vacancies.Fill(alone);
        Count(seat.Fleet, alone.Depot);
        return true;
    }

    /// <summary>The bids of the nearest vehicles. A platoon needs many units, so all of them bid.</summary>
    private IEnumerable<Bid> BidsNear(Seat seat, bool goesOn)
    {
        if (!style.SharesVehicles)
            return [];
        var most = seat.Fleet.Type.LargestPlatoon > 1 ? int.MaxValue : style.Shortlist;
        return Bids(vehicles.NearestTo(seat.Trip.From).Where(vehicle => !vehicle.IsBound), seat, goesOn).Take(most);
    }

    private IEnumerable<Bid> Bids(IEnumerable<GreedyVehicle> bidders, Seat seat, bool goesOn) =>
        bidders
            .Where(vehicle => vehicle.Fleet == seat.Fleet)
            .Select(vehicle => BidOf(vehicle, seat, goesOn))
            .OfType<Bid>();

    /// <summary>
    /// A new vehicle, from the nearest depot that still has room for it, and on its chargers at night.
    /// </summary>
    private Bid? NewVehicle(Seat seat, bool goesOn)
    {
        bool IsFull(int depot) => based[depot] >= instance.Timetable.MostBased(depot);
        var homes = instance.Connections(seat.Fleet).Ways.Homes(seat.Trip.From, seat.Trip.To);
        return Bids(homes.Select(depot => new GreedyVehicle(instance, seat.Fleet, depot)), seat, goesOn)
            .MinBy(bid => (IsFull(bid.Vehicle.Depot), Crowding(bid.Vehicle), bid.Score));
    }

    /// <summary>By how many steps a depot's night would be too full with one more vehicle.</summary>
    private double Crowding(GreedyVehicle vehicle)
    {
        if (!instance.Timetable.Repeats || vehicle.Fleet.BurnsFuel)
            return 0;
        var depot = instance.Sites[vehicle.Depot];
        var supply = Math.Min(bookings[depot].Chargers * depot.PowerKw, depot.GridKw) * style.NightHours;
        var use = (nightKwh[depot.Place] + vehicle.Fleet.Usable) / Math.Max(Epsilon.Divisor, supply);
        return Math.Max(0, Math.Floor((use - 1) / style.CrowdingStep) + 1);
    }

    /// <summary>
    /// A vehicle's best way to a seat. Charging counts as a gain, and a full battery is saved for a lead.
    /// </summary>
    private Bid? BidOf(GreedyVehicle vehicle, Seat seat, bool goesOn)
    {
        var fleet = seat.Fleet;
        var perKwh =
            style.ChargeValue * (fleet.PerDay + style.TokenVehicleCost) / Math.Max(Epsilon.Divisor, fleet.Usable);
        var perLevel = seat.Follows ? -perKwh : style.LevelValue * perKwh;

        Bid? best = null;
        foreach (var approach in vehicle.Approaches(seat, goesOn, bookings))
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
        based[depot]++;
        nightKwh[depot] += fleet.Usable;
    }

    private sealed record Bid(GreedyVehicle Vehicle, Approach Approach, double Score);
}
