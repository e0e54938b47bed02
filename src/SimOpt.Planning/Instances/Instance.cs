using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Instances;

/// <summary>
/// The scheduling problem that is left once a design is chosen, with the numbering of the master problem's rows.
/// </summary>
internal sealed class Instance
{
    /// <summary>
    /// The row that counts all vehicles. Each fleet's own row follows it, and then each limited depot's.
    /// </summary>
    public const int VehiclesRow = 0;

    /// <summary>Up to this many trips, periods are cut at every event, and the networks leave nothing out.</summary>
    private const int SmallTrips = 40;

    /// <summary>With more sites than this, that is too much even for a few trips.</summary>
    private const int SmallSites = 100;

    /// <summary>Beyond this many sites, a neighbourhood keeps to a few of them.</summary>
    private const int ManySites = 24;

    /// <summary>The length of a site's periods in a larger problem.</summary>
    private const int PeriodSeconds = 600;

    /// <summary>However cheap trips are, their scale is at least this share of a vehicle's cost.</summary>
    private const double LeastTripShare = 1e-3;

    /// <summary>The share of <see cref="TripScale"/> that is not worth saving.</summary>
    private const double NegligibleShare = 0.1;

    private readonly Lazy<ConnectionCatalogue>[] catalogues;

    public Instance(Timetable timetable, DesignChoice design)
    {
        Timetable = timetable;
        Design = design;
        Waiting = new WaitingRules(timetable);
        Fleets = [.. design.Batteries.Select((kwh, number) => new Fleet(timetable, number, kwh))];

        Seats = new Seat[Trips.Length][];
        ChoiceRows = new int[Trips.Length];
        var row = VehiclesRow + 1 + Fleets.Length + timetable.LimitedDepots.Length;
        var runners = Links.SharedAlongChains(timetable, trip => Array.FindAll(Fleets, fleet => MayRun(fleet, trip)));
        foreach (var trip in Trips)
            row = AddSeats(trip, runners[trip.Index], row);
        MostSeats = (int)Seats.Sum(seats => ByPlatoon(seats, seat => seat.Needed).Max());
        MostVehicles = CountMostVehicles();

        FirstSiteRow = row;
        var cuts = Cuts().ToHashSet();
        Sites = new SiteModel[timetable.Scenario.Sites.Count];
        for (var place = 0; place < Sites.Length; place++)
        {
            Sites[place] = new SiteModel(timetable, place, design, cuts, MostVehicles, row);
            row = Sites[place].NextRow;
        }
        Rows = row;
        catalogues = Array.ConvertAll(Fleets, fleet => new Lazy<ConnectionCatalogue>(() =>
            new ConnectionCatalogue(timetable, Sites, Waiting, fleet)
        ));

        TripCost = Seats.Sum(seats => ByPlatoon(seats, seat => seat.Needed * seat.Cost(timetable)).Min());
        var perTrip = Math.Abs(TripCost) / Math.Max(1, MostSeats) + Fleets.Min(DeadheadScale);
        TripScale = Math.Max(perTrip, LeastTripShare * Fleets.Min(fleet => fleet.PerDay) + Epsilon.Cost);
        var dearestCharger = Sites.Select(site => site.Cost(1, site.PowerKw)).Append(0).Max();
        DearestDuty = 1 + Fleets.Max(DutyScale) + dearestCharger;
    }

    public Timetable Timetable { get; }

    public DesignChoice Design { get; }

    public WaitingRules Waiting { get; }

    public TimedTrip[] Trips => Timetable.Trips;

    public Fleet[] Fleets { get; }

    /// <summary>The sites, by place number.</summary>
    public SiteModel[] Sites { get; }

    /// <summary>For each trip, the roles of every fleet that may run it.</summary>
    public Seat[][] Seats { get; }

    /// <summary>
    /// For each trip, the row that picks one of several fleets' platoons; -1 where the seats' rows suffice.
    /// </summary>
    public int[] ChoiceRows { get; }

    public int FirstSiteRow { get; }

    public int Rows { get; }

    /// <summary>Some optimal plan has no more vehicles than this.</summary>
    public int MostVehicles { get; }

    /// <summary>The number of seats to fill, if every trip gets the type that needs the most units.</summary>
    public int MostSeats { get; }

    /// <summary>What the trips' own time and energy cost at the least.</summary>
    public double TripCost { get; }

    /// <summary>
    /// The order of what one vehicle's trip and the way to it cost, which scales steps and tolerances.
    /// </summary>
    public double TripScale { get; }

    /// <summary>A saving that is too small for a dive to go after.</summary>
    public double NegligibleSaving => NegligibleShare * TripScale;

    /// <summary>The order of what one more vehicle could cost at worst, which sets the scale of penalties.</summary>
    public double DearestDuty { get; }

    public bool IsSmall => Trips.Length <= SmallTrips && Timetable.Scenario.Sites.Count <= SmallSites;

    /// <summary>
    /// Whether there are so many sites that a neighbourhood keeps to a few near depots, and to the sites that its
    /// vehicles visit now.
    /// </summary>
    public bool HasManySites => Sites.Length > ManySites;

    public static int RowOf(Fleet fleet) => VehiclesRow + 1 + fleet.Number;

    /// <summary>The row that counts the vehicles based at a depot; -1 if it has no limit.</summary>
    public static int RowOfDepot(Timetable timetable, int depot)
    {
        var rank = Array.BinarySearch(timetable.LimitedDepots, depot);
        return rank < 0 ? -1 : VehiclesRow + 1 + timetable.Scenario.VehicleTypes.Count + rank;
    }

    public ConnectionCatalogue Connections(Fleet fleet) => catalogues[fleet.Number].Value;

    /// <summary>The site at a place, if a fleet can charge there.</summary>
    public SiteModel? ChargerAt(int place, Fleet fleet) =>
        fleet.MayChargeAt(place) && Sites[place].CanCharge ? Sites[place] : null;

    /// <summary>
    /// The seat in which a vehicle of another fleet would stand in for one; null if it cannot. A trip can pass to
    /// another type only if one vehicle runs it alone, before and after.
    /// </summary>
    public Seat? StandIn(Seat seat, Fleet fleet)
    {
        if (seat.Fleet == fleet)
            return seat;
        var canPass =
            !seat.TakesRiders && UnitsNeeded(seat.Trip, seat.Fleet) == 1 && UnitsNeeded(seat.Trip, fleet) == 1;
        return canPass ? Array.Find(Seats[seat.Trip.Index], role => role.Fleet == fleet && !role.Follows) : null;
    }

    /// <summary>
    /// The seat on a trip's link in which a vehicle goes on: of the same role, if the platoon has that.
    /// </summary>
    public Seat Onward(Seat seat) =>
        Seats[seat.Trip.Next]
            .Where(role => role.Fleet == seat.Fleet && role.Needed > 0)
            .MaxBy(role => role.Follows == seat.Follows)!;

    /// <summary>The counterpart of a seat from another design or other margins; null if it has none.</summary>
    public Seat? Same(Seat seat) =>
        Array.Find(Seats[seat.Trip.Index], role =>
            role.Fleet.Number == seat.Fleet.Number && role.Follows == seat.Follows
        );

    /// <summary>Whether every unit that a seat's trip needs must go on to its link.</summary>
    public bool AllGoOn(Seat seat) => seat.Through == UnitsNeeded(seat.Trip, seat.Fleet);

    /// <summary>A seat, and those to which links then bind its vehicle.</summary>
    public List<Seat> Chain(Seat first)
    {
        List<Seat> chain = [first];
        while (AllGoOn(chain[^1]))
            chain.Add(Onward(chain[^1]));
        return chain;
    }

    private int UnitsNeeded(TimedTrip trip, Fleet fleet) =>
        Seats[trip.Index].Where(role => role.Fleet == fleet).Sum(role => role.Needed);

    /// <summary>
    /// The sum of something over the roles of each fleet that may run a trip; a single 0 if none may.
    /// </summary>
    private static IEnumerable<double> ByPlatoon(Seat[] seats, Func<Seat, double> value) =>
        seats.GroupBy(seat => seat.Fleet).Select(roles => roles.Sum(value)).DefaultIfEmpty(0);

    /// <summary>
    /// A vehicle that fills no needed seat can be left at home, unless it takes energy off the others.
    /// </summary>
    private int CountMostVehicles()
    {
        static double Useful(Seat seat) =>
            seat.LeastKwh < seat.Kwh - Epsilon.Kwh ? seat.Fleet.Type.LargestPlatoon : seat.Needed;

        var useful = Seats.Sum(seats => ByPlatoon(seats, Useful).Max());
        var allowed = Fleets.Sum(fleet => fleet.Type.MaxCount ?? double.PositiveInfinity);
        return (int)Math.Min(int.MaxValue, Math.Min(useful, allowed));
    }

    private double DeadheadScale(Fleet fleet) =>
        Timetable.Legs.Length == 0 ? 0 : Timetable.Legs.Average(leg => fleet.Cost(leg.Seconds, leg.Km, 0)) / 2;

    private double DutyScale(Fleet fleet)
    {
        var longest = Timetable.Legs.DefaultIfEmpty().MaxBy(leg => leg.Km);
        var deadheads = 2 * fleet.Cost(longest.Seconds, longest.Km, 0);
        var energy = fleet.Usable * Timetable.PriceScale;
        var wages = fleet.PerWaitingSecond + fleet.PerChargingSecond;
        var time = Trips.Max(trip => wages * trip.Seconds + fleet.Cost(trip, 0));
        var tightness = Trips.Max(trip => trip.SlackPrice(0));
        return fleet.PerDay
            + fleet.ChargeFee(byDay: true)
            + fleet.PerLineChange
            + deadheads
            + energy
            + time
            + tightness;
    }

    private bool MayRun(Fleet fleet, TimedTrip trip) =>
        Seat.Of(Timetable.Index, trip, fleet, row: 0) is [_, ..] roles && roles.All(seat => seat.Fits);

    /// <summary>
    /// Lists a trip's seats for some fleets, with rows from one on, and returns the row after theirs.
    /// </summary>
    private int AddSeats(TimedTrip trip, Fleet[] fleets, int row)
    {
        // A lone vehicle's network holds no way to leave a link, so only platoons need a row for it.
        var mayPart = trip.Next != TimedTrip.None && fleets.Any(fleet => fleet.Type.LargestPlatoon > 1);
        var linkRow = mayPart ? row++ : -1;
        Seat[] Roles(Fleet fleet, int firstRow) => Seat.Of(Timetable.Index, trip, fleet, firstRow, linkRow);

        // Single vehicles of all fleets share one row. Platoons need a lead's and a follower's row for each fleet.
        Seat[] seats = [.. fleets.SelectMany(fleet => Roles(fleet, row))];
        var hasPlatoons = seats.Any(seat => seat.Allowed > 1 || seat.Follows);
        var hasChoice = hasPlatoons && seats.Any(seat => seat.Fleet != seats[0].Fleet);
        if (hasChoice)
            seats = [.. fleets.SelectMany(fleet => Roles(fleet, row + 1 + 2 * fleet.Number))];

        ChoiceRows[trip.Index] = hasChoice ? row : -1;
        Seats[trip.Index] = seats;
        return seats.Select(seat => seat.Row).Append(row).Max() + 1;
    }

    /// <summary>
    /// The moments at which periods end. Hours without any trip need no cuts, as the same vehicles stand throughout.
    /// </summary>
    private IEnumerable<int> Cuts()
    {
        var from = Trips[0].Departure;
        var to = Trips.Max(trip => trip.Arrival);
        if (new ChargeRules(Timetable.Scenario.Rules).SlotEdges(from, to) is { } slotEdges)
            return slotEdges;
        if (IsSmall)
            return Trips.SelectMany(Events);

        var first = from / PeriodSeconds - 1;
        var count = Math.Min(to / PeriodSeconds + 2 - first, Day / PeriodSeconds + 1);
        return Enumerable.Range(first, count).Select(tick => tick * PeriodSeconds);
    }

    /// <summary>The moments at which a vehicle would leave a site for a trip, or reach one after it.</summary>
    private IEnumerable<int> Events(TimedTrip trip)
    {
        for (var site = 0; site < Timetable.Scenario.Sites.Count; site++)
        {
            if (Timetable.Routes.Seconds(site, trip.From) is < int.MaxValue and var there)
            {
                yield return trip.Departure - Waiting.BeforeFirst(trip) - there;
                yield return trip.ReadyBy - there;
            }
            if (Timetable.Routes.Seconds(trip.To, site) is < int.MaxValue and var back)
                yield return trip.Arrival + trip.Recovery + back;
        }
    }
}
