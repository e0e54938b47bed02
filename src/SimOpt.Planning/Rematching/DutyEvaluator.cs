using System.Runtime.CompilerServices;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Prices one fleet's duties in constant time. A vehicle is taken to charge all that it can, and energy that it still
/// lacks has a penalty instead of being forbidden. Threads may share it while its settings stay the same.
/// </summary>
internal sealed class DutyEvaluator
{
    private readonly ConnectionCatalogue connections;
    private readonly WayMap ways;
    private readonly ChargerShares shares;
    private readonly double[] depotPrices;
    private readonly bool hasDepotPrices;
    private readonly double usable;
    private readonly double chargeFee;
    private readonly int mostTopUps;

    /// <summary>The energy that counts as missing for each plug-in beyond those.</summary>
    private readonly double perExtraTopUp;
    private readonly double perOverrunSecond;
    private readonly bool repeats;

    /// <summary>By site, the mean kWh a second over a whole charge.</summary>
    private readonly double[] rates;

    /// <summary>What a kWh beyond one battery costs for having to be charged by day.</summary>
    private readonly double perDayKwh;

    /// <summary>About what a kWh costs for the chargers and the power that bring it back at night.</summary>
    private readonly double perNightKwh;
    private double perMissingKwh = 1;
    private double cautionKwh;

    public DutyEvaluator(Instance instance, Fleet fleet, ChargerShares shares, DepotPrices depots)
    {
        this.shares = shares;
        depotPrices = depots.ByPlace;
        hasDepotPrices = depots.Matter;
        Fleet = fleet;
        Timetable = instance.Timetable;
        VehicleWorth = Math.Max(fleet.PerDay, RematchingTuning.Default.TripsPerVehicle * instance.TripScale);
        connections = instance.Connections(fleet);
        ways = connections.Ways;
        usable = fleet.Usable;
        BatteryKwh = usable > 0 ? usable : 1;
        mostTopUps = fleet.MostTopUps ?? int.MaxValue;
        perExtraTopUp = RematchingTuning.Default.ExtraTopUp * usable;
        perOverrunSecond = RematchingTuning.Default.OverrunHour * BatteryKwh / Timetable.Hour;
        var tokenFee = fleet.MostTopUps is null ? 0 : RematchingTuning.Default.TokenPlugIn * VehicleWorth;
        chargeFee = Math.Max(fleet.ChargeFee(byDay: true), tokenFee);
        repeats = Timetable.Repeats;
        rates = Array.ConvertAll(instance.Sites, site => ways.Charges(site) ? fleet.MeanRate(site.PowerKw) : 0);
        var nightSeconds = RematchingTuning.Default.NightHours * Timetable.Hour;
        var homes = fleet.Depots.Where(depot => repeats && rates[depot] > 0).Select(depot => instance.Sites[depot]);
        perNightKwh = homes
            .Select(home => home.Cost(1, home.PowerKw) / (rates[home.Place] * nightSeconds))
            .DefaultIfEmpty(0)
            .Min();

        // The day is the time in which the middle half of the trips leave.
        var trips = instance.Trips;
        var morning = trips[trips.Length / 4].Departure;
        var evening = trips[3 * trips.Length / 4].Departure + 1;
        var perKwhBySite =
            from site in instance.Sites
            where rates[site.Place] > 0
            select (Premium: site.Premium(morning, evening), Rate: rates[site.Place]);
        if (perKwhBySite.ToList() is [_, ..] sites)
            perDayKwh =
                sites.Average(site => site.Premium) + fleet.PerChargingSecond / sites.Average(site => site.Rate);
    }

    public Fleet Fleet { get; }

    public Timetable Timetable { get; }

    /// <summary>The energy in which shortfalls are counted: one battery's, or 1 where there is no battery.</summary>
    public double BatteryKwh { get; }

    /// <summary>The cost that <see cref="SweepSettings"/> count as one vehicle.</summary>
    public double VehicleWorth { get; }

    public void Set(SweepSettings settings)
    {
        perMissingKwh = settings.Penalty * VehicleWorth / BatteryKwh;
        cautionKwh = settings.Caution * usable;
    }

    /// <summary>The duty that runs one segment and then the other. Either may be empty.</summary>
    public Evaluation Of(in Segment head, in Segment tail)
    {
        if (head.Last is not { Trip: var last })
            return tail.First is null ? default : OfWhole(tail);
        if (tail.First is not { Trip: var next })
            return OfWhole(head);

        var best = Evaluation.Impossible;
        var spare = last.SpareUntil(next);
        if (spare < 0 || next.Index <= last.Index)
            return best;
        foreach (var way in ways.Shortlist(last.To, next.From))
        {
            if (way.Seconds > spare)
                break;
            if (!connections.TryConnect(last, next, way, out var connection))
                continue;

            var cost = Cost(connection);
            if (cost >= best.Cost)
                continue;
            var chargeKwh = ChargeKwh(connection);
            if (way.Via is not { IsDepot: false } site || IsWorthACall(connection, site, chargeKwh))
                TryDepots(ref best, head, way, cost, chargeKwh, tail);
        }
        return best;
    }

    /// <summary>What a whole duty would cost at each of its depots, leaving out their prices.</summary>
    public IEnumerable<(DepotRuns Runs, double Cost)> AtEachDepot(Segment duty) =>
        ways.Depots(duty.First!.Trip.From, duty.Last!.Trip.To)
            .Select(runs => (runs, AtDepot(runs, duty, null, 0, default, out _, out _)));

    /// <summary>Works out the rest of a duty from a trip on. That from its next trip must be known.</summary>
    public void SetRest(TripNode node)
    {
        var kwh = node.Seat.Kwh;
        node.Rest = node.Alone;
        node.RestCost = node.Seat.Cost(Timetable);
        if (node.Next is { } next)
        {
            kwh += node.Way.MostKwh;
            node.Rest = Join(node.Alone, node.Way, next.Rest);
            node.RestCost += Cost(Connection(node.Trip, node.Way, next.Trip)) + next.RestCost;
        }

        node.RestCost += perNightKwh * kwh;
    }

    /// <summary>When a vehicle leaves its depot for a first trip.</summary>
    public int Leaves(DepotRuns runs, TimedTrip first) => connections.Leaves(runs.Out, first);

    /// <summary>The connection from a trip to the next of its duty.</summary>
    public Connection Connection(TimedTrip last, Way way, TimedTrip next)
    {
        connections.TryConnect(last, next, way, out var connection);
        return connection;
    }

    /// <summary>The two segments as one.</summary>
    public Segment Join(in Segment head, Way way, in Segment tail)
    {
        var chargeKwh = way.Charger is null ? 0 : ChargeKwh(Connection(head.Last!.Trip, way, tail.First!.Trip));
        var between = EnergySummary
            .Drive(way.There.MostKwh, usable)
            .Then(EnergySummary.Charge(chargeKwh))
            .Then(EnergySummary.Drive(way.Onward.MostKwh, usable));
        return new Segment(head.First, tail.Last, head.Energy.Then(between).Then(tail.Energy), TopUps(head, way, tail));
    }

    /// <summary>The most that a vehicle can count on from a stay.</summary>
    public double Kwh(SiteModel site, (int From, int To) stay) =>
        stay.To > stay.From ? rates[site.Place] * shares.Seconds(site, stay.From, stay.To) : 0;

    private static int TopUps(in Segment head, Way? way, in Segment tail) =>
        head.TopUps + (way?.Charger is null ? 0 : 1) + tail.TopUps;

    private double Cost(in Connection connection) => connection.Cost + (connection.Way.Charger is null ? 0 : chargeFee);

    private double ChargeKwh(in Connection connection) =>
        connection.Way.Charger is { } site ? Kwh(site, connection.ChargingTime) : 0;

    /// <summary>
    /// Away from a depot a vehicle calls only to charge, and does not hold a charger to sit out its wait.
    /// </summary>
    private bool IsWorthACall(in Connection connection, SiteModel site, double chargeKwh) =>
        chargeKwh > 0 && (!connection.MustPlug || connections.CanWaitOut(connection, usable / rates[site.Place]));

    private Evaluation OfWhole(in Segment duty)
    {
        var best = Evaluation.Impossible;
        TryDepots(ref best, duty, null, 0, 0, default);
        return best;
    }

    /// <summary>
    /// Tries the cheapest depot, and the next ones only while the night there falls short or depots have prices.
    /// </summary>
    private void TryDepots(
        ref Evaluation best,
        in Segment head,
        Way? way,
        double wayCost,
        double chargeKwh,
        in Segment tail
    )
    {
        var first = head.First!.Trip;
        var last = (tail.Last ?? head.Last!).Trip;
        if (!connections.MayStartWith(first))
            return;
        foreach (var runs in ways.Depots(first.From, last.To))
        {
            var atDepot = AtDepot(runs, head, way, chargeKwh, tail, out var missing, out var unfilled);
            var cost = wayCost + atDepot + depotPrices[runs.Depot.Place];
            if (cost < best.Cost)
                best = new Evaluation(cost, missing, way, runs);
            if (unfilled == 0 && !hasDepotPrices)
                break;
        }
    }

    /// <summary>What a depot's runs and the duty's energy cost, with the penalty for what is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtDepot(
        DepotRuns runs,
        in Segment head,
        Way? way,
        double chargeKwh,
        in Segment tail,
        out double missing,
        out double unfilledAtNight
    )
    {
        var first = head.First!.Trip;
        var last = (tail.Last ?? head.Last!).Trip;
        missing = perExtraTopUp * Math.Max(0, TopUps(head, way, tail) - mostTopUps);
        var kwh = runs.Out.MostKwh + head.Energy.Kwh + runs.Back.MostKwh;
        var depth = head.Energy.After(runs.Out.MostKwh + cautionKwh, ref missing);
        if (way is not null)
        {
            depth = EnergySummary.Drive(way.There.MostKwh, usable).After(depth, ref missing);
            depth = double.MaxNative(0, depth - chargeKwh) + way.Onward.MostKwh;
            depth = tail.Energy.After(depth, ref missing);
            kwh += way.There.MostKwh + way.Onward.MostKwh + tail.Energy.Kwh;
        }

        depth = EnergySummary.Drive(runs.Back.MostKwh, usable).After(depth, ref missing);
        unfilledAtNight = repeats ? MissingAtNight(runs, first, last, depth) : 0;
        missing += unfilledAtNight;

        // The square spreads a shortfall over many vehicles, each of which has its own chances to make it up.
        var penalty = perMissingKwh * missing * (1 + missing / BatteryKwh);
        return runs.Cost + perDayKwh * double.MaxNative(0, kwh - usable) + penalty;
    }

    /// <summary>What the night cannot put back. A day of over 24 hours counts as lacking energy too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MissingAtNight(DepotRuns runs, TimedTrip first, TimedTrip last, double depth)
    {
        var night = runs.Night(Leaves(runs, first), last);
        var overrun = Math.Max(0, night.From - last.Recovery - night.To);
        return double.MaxNative(0, depth - Kwh(runs.Depot, night)) + perOverrunSecond * overrun;
    }
}
