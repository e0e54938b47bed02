using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Instances;

/// <summary>
/// The scheduling problem that is left once a design is chosen, with the numbering of the master problem's rows.
/// </summary>
internal sealed class Instance
{
    /// <summary>The row that counts all vehicles. Each fleet's own row follows it.</summary>
    public const int VehiclesRow = 0;

    /// <summary>Up to this many trips, periods are cut at every event, and the networks leave nothing out.</summary>
    private const int SmallTrips = 40;

    private const int PeriodSeconds = 600;

    public Instance(Timetable timetable, DesignChoice design)
    {
        (Timetable, Design) = (timetable, design);
        Fleets = [.. design.Batteries.Select((kwh, number) => new Fleet(timetable, number, kwh))];
        Seats = new Seat[Trips.Length][];
        ChoiceRows = new int[Trips.Length];
        var row = VehiclesRow + 1 + Fleets.Length;
        foreach (var trip in Trips)
            row = AddSeats(trip, row);

        MostVehicles = MostSeats = Seats.Sum(seats =>
            seats.GroupBy(seat => seat.Fleet).Select(roles => roles.Sum(seat => seat.Needed)).Append(0).Max()
        );
        if (Fleets.All(fleet => fleet.Type.MaxCount is not null))
            MostVehicles = (int)Math.Min(MostVehicles, Fleets.Sum(fleet => (long)fleet.Type.MaxCount!.Value));

        var cuts = Cuts().ToHashSet();
        FirstSiteRow = row;
        Sites = new SiteModel[timetable.Scenario.Sites.Count];
        for (var place = 0; place < Sites.Length; place++)
        {
            var runs = timetable.Scenario.Sites[place].Cars?.Runs(design.ForCars[place]) ?? [];
            Sites[place] = new SiteModel(
                timetable,
                place,
                design.Chargers[place],
                [.. runs.Where(r => r.ForCars).Select(r => r.Span)],
                cuts,
                MostVehicles,
                row
            );
            row = Sites[place].NextRow;
        }

        Rows = row;
        TripCost = Seats.Sum(seats =>
            seats
                .GroupBy(seat => seat.Fleet)
                .Select(roles => roles.Sum(seat => seat.Needed * seat.Cost(timetable)))
                .DefaultIfEmpty(0)
                .Min()
        );
        TripScale = Math.Max(
            TripCost / Math.Max(1, MostSeats) + Fleets.Min(DeadheadScale),
            1e-3 * Fleets.Min(fleet => fleet.PerDay) + 1e-6
        );
        DearestDuty =
            1 + Fleets.Max(DayCost) + Sites.Select(s => s.PerCharger + s.PerPeakKw * s.PowerKw).Append(0).Max();
    }

    public Timetable Timetable { get; }

    public DesignChoice Design { get; }

    public TimedTrip[] Trips => Timetable.Trips;

    public Fleet[] Fleets { get; }

    /// <summary>The sites, by place number.</summary>
    public SiteModel[] Sites { get; }

    /// <summary>For each trip, the roles of every fleet that may run it.</summary>
    public Seat[][] Seats { get; }

    /// <summary>
    /// For each trip, the row that picks one of several fleets' platoons; -1 where the seats' own rows suffice.
    /// </summary>
    public int[] ChoiceRows { get; }

    public int FirstSiteRow { get; }

    public int Rows { get; }

    /// <summary>Some optimal plan has no more vehicles than this.</summary>
    public int MostVehicles { get; }

    /// <summary>The number of seats to fill, if every trip gets its largest platoon.</summary>
    public int MostSeats { get; }

    /// <summary>What the trips' own time and energy cost at the least.</summary>
    public double TripCost { get; }

    /// <summary>
    /// The order of what one vehicle's trip and the way to it cost, which sets the scale of steps and tolerances.
    /// </summary>
    public double TripScale { get; }

    /// <summary>A saving that is too small for a dive to go after.</summary>
    public double NegligibleSaving => TripScale / 10;

    /// <summary>The order of what one more vehicle could cost at worst, which sets the scale of penalties.</summary>
    public double DearestDuty { get; }

    public bool IsSmall => Trips.Length <= SmallTrips;

    /// <summary>
    /// Whether there are so many sites that a neighbourhood keeps to a few near depots, and to the sites that its
    /// vehicles visit now.
    /// </summary>
    public bool HasManySites => Sites.Length > 24;

    public static int RowOf(Fleet fleet) => VehiclesRow + 1 + fleet.Number;

    /// <summary>The station at a place, if vehicles can charge there.</summary>
    public SiteModel? ChargerAt(int place) => place < Sites.Length && Sites[place].CanCharge ? Sites[place] : null;

    private double DeadheadScale(Fleet fleet) =>
        Timetable.Legs.Length == 0
            ? 0
            : Timetable.Legs.Average(leg => fleet.Cost(new Route([], leg.Seconds, leg.Km), 0)) / 2;

    private double DayCost(Fleet fleet)
    {
        var scenario = Timetable.Scenario;
        var deadhead =
            Timetable.Legs.Length == 0
                ? Route.Stay
                : Timetable.Legs.Select(leg => new Route([], leg.Seconds, leg.Km)).MaxBy(route => route.Km)!;
        var energy = fleet.Usable * scenario.Weights.Electricity * scenario.Tariff.Steps.Max(step => step.Value);
        var time =
            (fleet.PerServiceSecond + fleet.PerWaitingSecond + fleet.PerChargingSecond)
            * Trips.Max(trip => trip.Arrival - trip.Departure);
        return fleet.PerDay
            + fleet.PerCharge
            + 2 * fleet.Cost(deadhead, 0)
            + energy
            + time
            + Trips.Max(trip => trip.Releases[0].Price);
    }

    private int AddSeats(TimedTrip trip, int row)
    {
        Seat[] Roles(Fleet fleet, int firstRow)
        {
            var roles = Seat.Of(Timetable.Index, trip, fleet, firstRow);
            return roles.All(seat => seat.Fits) ? roles : [];
        }

        Seat[] seats = [.. Fleets.SelectMany(fleet => Roles(fleet, row))];
        ChoiceRows[trip.Index] = -1;
        if (seats.Any(seat => seat.Allowed > 1 || seat.Follows) && seats.Any(seat => seat.Fleet != seats[0].Fleet))
        {
            ChoiceRows[trip.Index] = row;
            seats = [.. Fleets.SelectMany(fleet => Roles(fleet, row + 1 + 2 * fleet.Number))];
        }

        Seats[trip.Index] = seats;
        return seats.Select(seat => seat.Row).Append(row).Max() + 1;
    }

    /// <summary>
    /// Times of day at which periods end. Hours without any trip need no cuts, as the same vehicles stand throughout.
    /// </summary>
    private IEnumerable<int> Cuts()
    {
        var step = Timetable.Slots?.Every ?? PeriodSeconds;
        var (first, last) = (Trips[0].Departure / step - 1, Trips.Max(trip => trip.Arrival) / step + 1);
        var grid = Enumerable
            .Range(first, Math.Min(last - first + 1, Timetable.Day / step + 1))
            .Select(tick => tick * step)
            .ToList();
        if (Timetable.Slots is { } slots)
            return grid.Concat(grid.Select(start => start + slots.Length));
        return IsSmall ? Trips.SelectMany(Events) : grid;
    }

    private IEnumerable<int> Events(TimedTrip trip)
    {
        for (var site = 0; site < Timetable.Scenario.Sites.Count; site++)
        {
            foreach (var route in Timetable.Routes.Between(site, trip.From).Take(1))
            {
                yield return trip.Departure - route.Seconds;
                yield return trip.Departure - route.Seconds - Timetable.Turn;
            }

            foreach (var route in Timetable.Routes.Between(trip.To, site).Take(1))
                yield return trip.Arrival + trip.Recovery + route.Seconds;
        }
    }
}
