using System.Globalization;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>
/// Charged duties taken together, and the chargers that they need. On its way to a plan, a search may hold a schedule
/// that needs more vehicles, chargers or power than the scenario allows.
/// </summary>
internal sealed class Schedule
{
    /// <summary>What a vehicle or a charger's hour of <see cref="Excess"/> counts, in the dearest duties.</summary>
    private const double ExcessPenalty = 10;

    public Schedule(Instance instance, IReadOnlyList<ChargedDuty> duties)
    {
        Instance = instance;
        Duties = duties;

        var bookings = BookingsOf(instance, duties);
        Sizes = Array.ConvertAll(instance.Sites, site => bookings[site].Needed);
        Chargers = Array.ConvertAll(Sizes, size => size.Chargers);

        var siteCost = instance.Sites.Sum(site => Sizes[site.Place].Cost(site));
        Cost = duties.Sum(duty => duty.Cost) + siteCost;

        ExcessVehicles = FleetLimits.Excess(instance.Timetable, [.. duties.Select(duty => duty.Itinerary)]);
        OverbookedHours = instance.Sites.Sum(site => bookings[site].OverbookedHours);
    }

    public Instance Instance { get; }

    public IReadOnlyList<ChargedDuty> Duties { get; }

    /// <summary>The chargers needed, by place.</summary>
    public int[] Chargers { get; }

    /// <summary>Those chargers and the peaks, by place.</summary>
    public SiteSize[] Sizes { get; }

    /// <summary>The part of the cost that the peaks make.</summary>
    public double PeakCost => Instance.Sites.Sum(site => Sizes[site.Place].PeakCost(site));

    /// <summary>The weighted cost of everything but the cars, with the price of tight connections.</summary>
    public double Cost { get; }

    /// <summary>That cost with the cars', by which schedules of different designs compare.</summary>
    public double Value => Cost + Instance.Design.CarCost;

    /// <inheritdoc cref="FleetLimits.Excess"/>
    public int ExcessVehicles { get; }

    /// <summary>The hours of one charger by which the sites' chargers and grid limits are exceeded.</summary>
    public double OverbookedHours { get; }

    /// <summary>How far it breaks the limits on fleets and sites. Only a schedule with 0 can be a plan.</summary>
    public double Excess => ExcessVehicles + OverbookedHours;

    /// <summary>What a search minimizes. However small an excess is, it counts as one whole unit more.</summary>
    public double PenalizedCost => Excess > 0 ? Cost + ExcessPenalty * Instance.DearestDuty * (1 + Excess) : Cost;

    public IEnumerable<ChargedDuty> InPlanOrder =>
        Duties.OrderBy(duty => duty.Itinerary.Seats[0].Trip.Index).ThenBy(duty => duty.Itinerary.Seats[0].Follows);

    /// <summary>Bookings that hold the charges of some duties.</summary>
    public static Bookings BookingsOf(Instance instance, IEnumerable<ChargedDuty> duties)
    {
        var bookings = new Bookings(instance.Sites);
        foreach (var duty in duties)
            bookings.Book(duty.Charges);
        return bookings;
    }

    /// <summary>
    /// Names the vehicles in order of their first departure, and gives each its positions in platoons.
    /// </summary>
    public Plan ToPlan()
    {
        var seated = new int[Instance.Trips.Length];
        int TakePosition(Seat seat)
        {
            if (seat.Fleet.Type.Coupling != Coupling.LeadPowered)
                return ++seated[seat.Trip.Index];
            return seat.Follows ? 1 + ++seated[seat.Trip.Index] : 1;
        }

        var duties = new List<Duty>();
        foreach (var duty in InPlanOrder)
        {
            var seats = new Queue<Seat>(duty.Itinerary.Seats);
            Activity Seated(Activity row) =>
                row.Kind == ActivityKind.Trip ? row with { Position = TakePosition(seats.Dequeue()) } : row;

            var name = (duties.Count + 1).ToString(CultureInfo.InvariantCulture);
            duties.Add(duty.Duty with { Vehicle = name, Activities = [.. duty.Duty.Activities.Select(Seated)] });
        }

        var withChargers = Instance.Sites.Where(site => site.Definition.Chargers.Max > 0);
        var withCars = Instance.Sites.Where(site => site.Definition.Cars is not null);
        var design = new Design
        {
            BatteryKwh = Instance.Fleets.ToDictionary(fleet => fleet.Type.Id, fleet => fleet.BatteryKwh),
            Chargers = withChargers.ToDictionary(site => site.Definition.Id, site => Chargers[site.Place]),
            CarWindows = withCars.ToDictionary(site => site.Definition.Id, site => site.CarSpans),
        };
        return new Plan(duties, design);
    }
}
