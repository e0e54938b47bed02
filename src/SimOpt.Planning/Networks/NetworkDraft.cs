using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The nodes and arcs of a network as it is built, and the rates at which its fleet drives, stands and charges.
/// </summary>
internal sealed class NetworkDraft
{
    /// <summary>The tail of a pull-out and the head of a pull-in.</summary>
    public const int Outside = -1;

    /// <summary>
    /// In networks for plans, a token cost on each deadhead keeps vehicles from wandering where driving is free.
    /// </summary>
    private const double TokenPerLeg = 1e-5;

    private const int TaperSeconds = 600;

    /// <summary>
    /// A thin network links each trip to the nearest sites: a few at least, and more while it has under this many
    /// links.
    /// </summary>
    private const int SiteLinks = 1200,
        FewestSites = 3;

    private readonly List<(int Tail, int Head, Arc Arc)> arcs = [];
    private readonly Dictionary<int, (int Start, int End)> tripNodes = [];
    private int nodes;

    /// <summary>Starts with the trips: two nodes for each, joined by an arc for each seat.</summary>
    private NetworkDraft(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        (Instance, Fleet, Shape) = (instance, fleet, shape);
        Bands = Array.ConvertAll(instance.Sites, site =>
            shape.Relaxed ? fleet.FastestBand(site.PowerKw) : fleet.Bands(site.PowerKw)
        );
        Stops = Array.FindAll(Transfers.Stops(instance, fleet), stop => shape.Has(stop.Place));
        Depots = Array.FindAll(Timetable.Depots, depot => shape.Homes?.Contains(depot) ?? true);
        foreach (var seat in seats)
        {
            var trip = seat.Trip;
            if (!tripNodes.ContainsKey(trip.Index))
                tripNodes[trip.Index] = (NewNode(), NewNode());
            var kwh = shape.Relaxed ? seat.LeastKwh : seat.Kwh;
            var cost =
                fleet.PerServiceSecond * (trip.Arrival - trip.Departure)
                + Timetable.BasePrice * kwh / trip.EnergyFactor;
            Add(
                StartOf(trip),
                EndOf(trip),
                new Arc
                {
                    Kind = ArcKind.Trip,
                    Seat = seat,
                    Kwh = kwh,
                    Cost = cost,
                }
            );
        }

        Trips = [.. tripNodes.Keys.Order().Select(index => instance.Trips[index])];
    }

    public Instance Instance { get; }

    public Timetable Timetable => Instance.Timetable;

    public Fleet Fleet { get; }

    public NetworkShape Shape { get; }

    /// <summary>The fleet's charging rates, by place.</summary>
    public Band[][] Bands { get; }

    /// <summary>The sites that have timelines.</summary>
    public SiteModel[] Stops { get; }

    public int[] Depots { get; }

    /// <summary>The network's trips, in order of departure.</summary>
    public TimedTrip[] Trips { get; }

    /// <summary>
    /// Builds one fleet's network over some seats. Vehicles drive to a site as soon as they can and leave it as late as
    /// they can, which gives them the longest stay.
    /// </summary>
    public static Network Build(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        var draft = new NetworkDraft(instance, fleet, shape, seats);
        var starts = PullOuts.Add(draft);
        foreach (
            var arrivals in draft.Trips.GroupBy(trip => shape.Tracked.Contains(trip.Index) ? trip.Index : (int?)null)
        )
            DayLayer.Add(draft, [.. arrivals], tracked: arrivals.Key);
        if (draft.Trips.Length > 0)
            NightLayer.Add(draft, starts);
        return new Network(fleet, shape, draft.Bands, draft.nodes, draft.arcs);
    }

    public int StartOf(TimedTrip trip) => tripNodes[trip.Index].Start;

    public int EndOf(TimedTrip trip) => tripNodes[trip.Index].End;

    /// <summary>The sites that the shape links to one end of a trip, each with its routes.</summary>
    public IEnumerable<(SiteModel Stop, Route Route)> Near(IEnumerable<SiteModel> sites, Func<int, Route[]> routes)
    {
        var linked = sites
            .Select(stop => (Stop: stop, Routes: routes(stop.Place)))
            .Where(near => near.Routes.Length > 0);
        if (!Shape.Detailed)
        {
            var most = Math.Max(FewestSites, SiteLinks / Trips.Length);
            linked = linked
                .GroupBy(near => near.Stop.CanCharge)
                .SelectMany(alike => alike.OrderBy(near => near.Routes.Min(route => route.Seconds)).Take(most));
        }

        return linked.SelectMany(near => near.Routes.Select(route => (near.Stop, route)));
    }

    public int NewNode() => nodes++;

    public void Add(int tail, int head, Arc arc)
    {
        if (arc.Kwh <= Fleet.Usable + Epsilon.Level)
            arcs.Add((tail, head, arc));
    }

    public double Kwh(Route route, int start) => Shape.Relaxed ? Fleet.LeastKwh(route) : Fleet.Kwh(route, start);

    /// <summary>An arc along a route, at its own cost and some more.</summary>
    public Arc Drive(
        Route route,
        int start,
        double more,
        ArcKind kind = ArcKind.Move,
        int depot = 0,
        int end = 0,
        (int, int)? connection = null
    )
    {
        var kwh = Kwh(route, start);
        var cost = Fleet.Cost(route, kwh) + more + (Shape.Relaxed ? 0 : TokenPerLeg * route.Legs.Length);
        return new Arc
        {
            Kind = kind,
            Route = route,
            Start = start,
            End = end,
            Kwh = kwh,
            Cost = cost,
            Depot = depot,
            Connection = connection,
        };
    }

    /// <summary>
    /// The cost of a second spent standing. At a charger, a vehicle could instead hold the plug, at the rate for
    /// charging.
    /// </summary>
    public double PerStandingSecond(int place, bool byDay = true) =>
        Timetable.IsDepot(place) ? 0
        : Shape.Relaxed && Instance.ChargerAt(place) is not null
            ? Math.Min(Fleet.PerWaitingSecond, byDay ? Fleet.PerChargingSecond : 0)
        : Fleet.PerWaitingSecond;

    /// <summary>Joins two nodes by a stay in which the vehicle may charge whenever the station is open.</summary>
    public void AddCharging(int tail, int head, SiteModel station, int from, int to, bool byDay, double fee = 0)
    {
        var standing = PerStandingSecond(station.Place, byDay);
        var longest = Bands[station.Place].Length > 1 ? TaperSeconds : Timetable.Day;
        if (from >= to)
            Add(tail, head, new Arc { Cost = fee });
        foreach (var (first, last, period) in station.Cut(from, to))
        {
            for (int start = first, end; start < last; start = end, fee = 0)
            {
                end = period.Open ? Math.Min(last, start + longest) : last;
                var next = end == to ? head : NewNode();
                Add(
                    tail,
                    next,
                    new Arc
                    {
                        Kind = period.Open ? ArcKind.Charge : ArcKind.Move,
                        Cost = fee + standing * (end - start),
                        Start = start,
                        End = end,
                        Site = station,
                        Period = period,
                        PerSecond = Math.Max(0, (byDay ? Fleet.PerChargingSecond : 0) - standing),
                    }
                );
                tail = next;
            }
        }
    }

    /// <summary>Joins two nodes by a slot, if the station is open throughout it.</summary>
    public void AddSlot(int tail, int head, SiteModel station, int from, int to)
    {
        var cost = Fleet.PerCharge + Fleet.PerChargingSecond * (to - from);
        if (to - from >= Timetable.MinCharge && station.OpenSeconds(from, to) == to - from)
            Add(
                tail,
                head,
                new Arc
                {
                    Kind = ArcKind.Slot,
                    Cost = cost,
                    Start = from,
                    End = to,
                    Site = station,
                }
            );
    }
}
