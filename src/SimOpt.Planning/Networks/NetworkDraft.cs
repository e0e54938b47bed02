using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The nodes and arcs of a network as it is built, and the rates at which its fleet drives and charges.
/// </summary>
internal sealed class NetworkDraft
{
    private static readonly NetworkTuning Tuning = NetworkTuning.Default;

    private readonly List<(int Tail, int Head, Arc Arc)> arcs = [];
    private readonly Dictionary<int, (int Start, int End)> tripNodes = [];
    private readonly Dictionary<int, int> linkRows = [];
    private int nodes;

    /// <summary>Starts with the trips: two nodes for each, joined by an arc for each seat.</summary>
    private NetworkDraft(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        Instance = instance;
        Fleet = fleet;
        Shape = shape;
        Connections = instance.Connections(fleet);
        Bands = Array.ConvertAll(instance.Sites, site =>
            shape.Relaxed ? fleet.FastestBand(site.PowerKw) : fleet.Bands(site.PowerKw)
        );
        Stops = Array.FindAll(Connections.Ways.Stops, stop => shape.Has(stop.Place));
        Depots = Array.FindAll(fleet.Depots, depot => shape.Homes?.Contains(depot) ?? true);

        foreach (var seat in seats)
        {
            var trip = seat.Trip;
            if (!tripNodes.ContainsKey(trip.Index))
                tripNodes[trip.Index] = (NewNode(), NewNode());
            var kwh = shape.Relaxed ? seat.LeastKwh : seat.Kwh;
            var cost = fleet.Cost(trip, kwh / trip.EnergyFactor);
            linkRows[trip.Index] = seat.LinkRow;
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
        var canPart = fleet.Type.LargestPlatoon > 1;
        FreeDepartures = Array.FindAll(Trips, trip => canPart || trip.Previous.Length == 0);
        FreeArrivals = Array.FindAll(Trips, trip => canPart || trip.Next == TimedTrip.None);
    }

    public Instance Instance { get; }

    public Timetable Timetable => Instance.Timetable;

    public Fleet Fleet { get; }

    public NetworkShape Shape { get; }

    public ConnectionCatalogue Connections { get; }

    /// <summary>The fleet's charging rates, by place.</summary>
    public Band[][] Bands { get; }

    /// <summary>The sites that have timelines.</summary>
    public SiteModel[] Stops { get; }

    public int[] Depots { get; }

    /// <summary>The network's trips, in order of departure.</summary>
    public TimedTrip[] Trips { get; }

    /// <summary>
    /// The trips to which a vehicle may come from anywhere. A lone one comes to a link by that alone.
    /// </summary>
    public TimedTrip[] FreeDepartures { get; }

    /// <summary>The trips from which a vehicle may go on anywhere.</summary>
    public TimedTrip[] FreeArrivals { get; }

    /// <summary>
    /// Builds one fleet's network over some seats. It holds the catalogue's connections by a site in two halves that
    /// meet on the site's timeline, so its size grows with the trips and not with their pairs.
    /// </summary>
    public static Network Build(Instance instance, Fleet fleet, NetworkShape shape, IEnumerable<Seat> seats)
    {
        var draft = new NetworkDraft(instance, fleet, shape, seats);
        var starts = PullOuts.Add(draft);
        DayConnections.Add(draft);
        if (draft.FreeArrivals.Length > 0)
            NightLayer.Add(draft, starts);
        return new Network(fleet, shape, draft.Bands, draft.nodes, draft.arcs);
    }

    public bool Has(int trip) => tripNodes.ContainsKey(trip);

    /// <summary>An arc into a trip, as one that only vehicles from a certain other trip can take.</summary>
    public Arc Joining(Arc arc, TimedTrip last, TimedTrip next)
    {
        var named = arc with { Connection = (last.Index, next.Index) };
        var row = last.Next == next.Index ? linkRows[last.Index] : -1;
        return row < 0 ? named : named with { Kind = ArcKind.Link, LinkRow = row };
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
            var most = Math.Max(Tuning.FewestSites, Tuning.SiteLinks / Trips.Length);
            linked = linked
                .GroupBy(near => Charges(near.Stop))
                .SelectMany(alike => alike.OrderBy(near => near.Routes.Min(route => route.Seconds)).Take(most));
        }
        return linked.SelectMany(near => near.Routes.Select(route => (near.Stop, route)));
    }

    /// <summary>Whether the fleet can charge at a site.</summary>
    public bool Charges(SiteModel site) => Connections.Ways.Charges(site);

    public int NewNode() => nodes++;

    public void Add(int tail, int head, Arc arc)
    {
        if (arc.Kwh <= Fleet.Usable + Epsilon.Level)
            arcs.Add((tail, head, arc));
    }

    /// <summary>An arc along a route, at its own cost and some more.</summary>
    public Arc Drive(Route route, int start, double more, ArcKind kind = ArcKind.Move, int depot = 0, int end = 0)
    {
        var kwh = Shape.Relaxed ? Fleet.LeastKwh(route) : Fleet.Kwh(route, start);

        // Where a negative price pays for a drive, pricing would have vehicles go round in circles.
        var driving = Shape.Relaxed ? Fleet.LeastCost(route) : Math.Max(0, Fleet.Cost(route, kwh));
        var token = Shape.Relaxed ? 0 : Tuning.TokenPerLeg * route.Legs.Length;
        return new Arc
        {
            Kind = kind,
            Route = route,
            Start = start,
            End = end,
            Kwh = kwh,
            Cost = driving + more + token,
            Depot = depot,
        };
    }

    /// <summary>
    /// The cost of a second spent standing. At a charger a vehicle could hold the plug instead, so a relaxed network
    /// asks the lower of the two wages.
    /// </summary>
    public double PerStandingSecond(int place, bool byDay = true)
    {
        var rate = Connections.StandingRate(place);
        return Shape.Relaxed && Instance.ChargerAt(place, Fleet) is not null
            ? Math.Min(rate, Fleet.ChargeWage(byDay))
            : rate;
    }

    /// <summary>Joins two nodes by a stay in which the vehicle may charge whenever the site is open.</summary>
    public void AddCharging(int tail, int head, SiteModel site, int from, int to, bool byDay, double fee = 0)
    {
        if (from >= to)
            Add(tail, head, new Arc { Cost = fee });

        var standing = PerStandingSecond(site.Place, byDay);
        var longest = Bands[site.Place].Length > 1 ? Tuning.TaperSeconds : Timetable.Day;
        foreach (var (first, last, period) in site.Cut(from, to))
        {
            for (var start = first; start < last; )
            {
                var end = period.Open ? Math.Min(last, start + longest) : last;
                var next = end == to ? head : NewNode();
                var arc = new Arc
                {
                    Kind = period.Open ? ArcKind.Charge : ArcKind.Move,
                    Cost = (start == from ? fee : 0) + standing * (end - start),
                    Start = start,
                    End = end,
                    Site = site,
                    Period = period,
                    PerSecond = Math.Max(0, Fleet.ChargeWage(byDay) - standing),
                };
                Add(tail, next, arc);
                tail = next;
                start = end;
            }
        }
    }

    /// <summary>Joins two nodes by a slot, if the site is open throughout it.</summary>
    public void AddSlot(int tail, int head, SiteModel site, (int From, int To) slot)
    {
        var (from, to) = slot;

        // Slots that follow without a gap are one plug-in, so a relaxed network asks nothing for plugging in.
        var fee = Shape.Relaxed ? Fleet.RowFee(byDay: true) : Fleet.ChargeFee(byDay: true);
        var cost = fee + Fleet.PerChargingSecond * (to - from);
        if (site.IsOpen(from, to))
            Add(
                tail,
                head,
                new Arc
                {
                    Kind = ArcKind.Slot,
                    Cost = cost,
                    Start = from,
                    End = to,
                    Site = site,
                }
            );
    }
}
