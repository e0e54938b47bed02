namespace SimOpt.Planning;

/// <summary>The nodes and arcs of a network as it is built, and the rates at which its fleet drives, stands and charges.</summary>
internal sealed class NetworkDraft(Instance instance, Fleet fleet, NetworkShape shape)
{
    /// <summary>The tail of a pull-out and the head of a pull-in.</summary>
    public const int Outside = -1;

    /// <summary>In networks for plans, a token cost on each deadhead keeps vehicles from wandering where driving is free.</summary>
    private const double TokenPerLeg = 1e-5;

    private const int TaperSeconds = 600;

    private readonly List<(int Tail, int Head, Arc Arc)> arcs = [];
    private int nodes;

    public Instance Instance => instance;

    public Timetable Timetable => instance.Timetable;

    public Fleet Fleet => fleet;

    public NetworkShape Shape => shape;

    public Band[][] Bands { get; } = Array.ConvertAll(instance.Stations, s => shape.Relaxed ? fleet.FastestBand(s.PowerKw) : fleet.Bands(s.PowerKw));

    public int NewNode() => nodes++;

    public void Add(int tail, int head, Arc arc)
    {
        if (arc.Kwh <= fleet.Usable + CurveArena.Slack)
            arcs.Add((tail, head, arc));
    }

    public double Kwh(Route route, int start) => shape.Relaxed ? fleet.LeastKwh(route) : fleet.Kwh(route, start);

    /// <summary>An arc along a route, at its own cost and some more.</summary>
    public Arc Drive(Route route, int start, double more, ArcKind kind = ArcKind.Move, int depot = 0, int end = 0, (int, int)? connection = null)
    {
        var kwh = Kwh(route, start);
        var cost = fleet.Cost(route, kwh) + more + (shape.Relaxed ? 0 : TokenPerLeg * route.Legs.Length);
        return new Arc { Kind = kind, Route = route, Start = start, End = end, Kwh = kwh, Cost = cost, Depot = depot, Connection = connection };
    }

    /// <summary>The cost of a second spent standing. At a charger, a vehicle could instead hold the plug, at the rate for charging.</summary>
    public double PerStandingSecond(int place, bool byDay = true) =>
        Timetable.IsDepot(place) ? 0
        : shape.Relaxed && instance.ChargerAt(place) is not null ? Math.Min(fleet.PerWaitingSecond, byDay ? fleet.PerChargingSecond : 0)
        : fleet.PerWaitingSecond;

    /// <summary>Joins two nodes by a stay in which the vehicle may charge whenever the station is open.</summary>
    public void AddCharging(int tail, int head, Station station, int from, int to, bool byDay, double fee = 0)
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
                Add(tail, next, new Arc
                {
                    Kind = period.Open ? ArcKind.Charge : ArcKind.Move,
                    Cost = fee + standing * (end - start),
                    Start = start,
                    End = end,
                    Station = station,
                    Period = period,
                    PerSecond = Math.Max(0, (byDay ? fleet.PerChargingSecond : 0) - standing),
                });
                tail = next;
            }
        }
    }

    /// <summary>Joins two nodes by a slot, if the station is open throughout it.</summary>
    public void AddSlot(int tail, int head, Station station, int from, int to)
    {
        if (to - from >= Timetable.MinCharge && station.OpenSeconds(from, to) == to - from)
            Add(tail, head, new Arc { Kind = ArcKind.Slot, Cost = fleet.PerCharge + fleet.PerChargingSecond * (to - from), Start = from, End = to, Station = station });
    }

    public Network Finish() => new(fleet, shape, Bands, nodes, arcs);
}
