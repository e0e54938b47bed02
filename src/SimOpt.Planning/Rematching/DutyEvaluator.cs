using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Prices one fleet's days in constant time. A vehicle is taken to charge all that it can, and energy that it still
/// lacks has a penalty instead of being forbidden. Threads may share it while its settings stays the same.
/// </summary>
internal sealed class DutyEvaluator
{
    /// <summary>Where vehicles cost next to nothing, this many trips' cost sets the scale instead.</summary>
    private const double TripsPerVehicle = 10;

    private readonly Timetable timetable;
    private readonly Fleet fleet;
    private readonly ChargerShares shares;
    private readonly WayTable ways;
    private readonly double usable;
    private readonly int turn;

    /// <summary>By site, the mean kWh a second over a whole charge.</summary>
    private readonly double[] rates;

    /// <summary>What a kWh beyond one battery costs for having to be charged by day.</summary>
    private readonly double perDayKwh;

    /// <summary>Whether a vehicle may stand anywhere for as long as it likes, and for nothing.</summary>
    private readonly bool standsFreely;

    private double perMissingKwh = 1,
        cautionKwh;

    public DutyEvaluator(Instance instance, Fleet fleet, WayTable ways, ChargerShares shares)
    {
        (timetable, this.fleet, this.shares, this.ways) = (instance.Timetable, fleet, shares, ways);
        VehicleWorth = Math.Max(fleet.PerDay, TripsPerVehicle * instance.TripScale);
        (usable, turn, standsFreely) = (
            fleet.Usable,
            timetable.Turn,
            timetable.MaxWait is null && fleet.PerWaitingSecond == 0
        );
        rates = Array.ConvertAll(instance.Sites, station =>
            station.CanCharge ? usable / fleet.SecondsToFill(station.PowerKw, 0) : 0
        );

        var (scenario, trips) = (timetable.Scenario, instance.Trips);
        var price = scenario.Tariff.Mean(trips[trips.Length / 4].Departure, trips[3 * trips.Length / 4].Departure + 1);
        perDayKwh =
            scenario.Weights.Electricity * price
            - timetable.BasePrice
            + (rates.Any(rate => rate > 0) ? fleet.PerChargingSecond / rates.Where(rate => rate > 0).Average() : 0);
    }

    public Fleet Fleet => fleet;

    public Timetable Timetable => timetable;

    /// <summary>The cost that a <see cref="SweepSettings"/> counts as one vehicle.</summary>
    public double VehicleWorth { get; }

    public void Set(SweepSettings settings) =>
        (perMissingKwh, cautionKwh) = (settings.Penalty * VehicleWorth / usable, settings.Caution * usable);

    /// <summary>The day that runs one segment and then the other. Either may be empty.</summary>
    public Evaluation Of(in Segment head, in Segment tail)
    {
        var best = new Evaluation(double.PositiveInfinity, 0, null, null);
        if (head.Last is not { Trip: var last } || tail.First is not { Trip: var next })
            return head.Last is null && tail.First is null ? default : OfWhole(head.Last is null ? tail : head);

        var spare = next.Departure - turn - last.Arrival - last.Recovery;
        if (spare < 0 || next.Index <= last.Index)
            return best;
        foreach (var way in ways.Between(last.To, next.From))
        {
            if (way.Seconds > spare)
                break;
            if (Cost(last, next, way) is var cost && cost < best.Cost)
                Try(ref best, head, way, cost, ChargeKwh(last, next, way), tail);
        }

        return best;
    }

    /// <summary>The two segments as one.</summary>
    public Segment Join(in Segment head, Way way, in Segment tail)
    {
        var link = EnergySummary
            .Drive(way.KwhThere, usable)
            .Then(EnergySummary.Charge(ChargeKwh(head.Last!.Trip, tail.First!.Trip, way)))
            .Then(EnergySummary.Drive(way.KwhOnward, usable));
        return new Segment(head.First, tail.Last, head.Energy.Then(link).Then(tail.Energy));
    }

    /// <summary>When a vehicle may charge on a way between two trips.</summary>
    public (int From, int To) Stay(TimedTrip last, TimedTrip next, Way way)
    {
        var (from, to) = (
            last.Arrival + way.There.Seconds + last.Recovery + way.Via!.QueueWait,
            next.Departure - turn - way.Onward.Seconds
        );
        if (timetable.Slots is not { } slots)
            return (from, to - from < timetable.MinCharge ? from : to);
        from = (int)Math.Ceiling((double)from / slots.Every) * slots.Every;
        var stride = (slots.Length + slots.Every - 1) / slots.Every * slots.Every;
        return (
            from,
            to - from < slots.Length ? from : from + ((to - from - slots.Length) / stride + 1) * slots.Length
        );
    }

    /// <summary>When a vehicle may charge at its depot.</summary>
    public static (int From, int To) Night(TimedTrip first, TimedTrip last, DepotRuns depotRuns) =>
        (
            last.Arrival + depotRuns.Back.Seconds + last.Recovery,
            first.Departure - depotRuns.Out.Seconds + Timetable.Day
        );

    /// <summary>The most that a vehicle can count on from a stay.</summary>
    public double Kwh(SiteModel station, (int From, int To) stay) =>
        stay.To > stay.From ? rates[station.Place] * shares.Seconds(station, stay.From, stay.To) : 0;

    /// <summary>
    /// What a way between two trips costs, electricity for charging aside; infinite if the rules forbid it.
    /// </summary>
    private double Cost(TimedTrip last, TimedTrip next, Way way)
    {
        var spare = next.Departure - turn - last.Arrival - last.Recovery - way.Seconds;
        if (way.Via is not { } station)
        {
            return way.Cost
                + (
                    standsFreely
                        ? last.SlackPrice(spare)
                        : Layover.Between(timetable, last, next, way.There)?.Cost(fleet) ?? double.PositiveInfinity
                );
        }

        // Away from a depot a vehicle may call only to charge.
        if (!station.Definition.Depot && ChargeKwh(last, next, way) <= 0)
            return double.PositiveInfinity;
        var cost = way.Cost + last.SlackPrice(spare) + (station.CanCharge ? fleet.PerCharge : 0);
        if (standsFreely)
            return cost;
        var (atSite, atOrigin) = (
            station.Definition.Depot ? 0 : spare + last.Recovery,
            timetable.IsDepot(next.From) ? 0 : turn
        );
        var unplugged = station.Definition.Depot ? 0 : Math.Max(0, atSite - usable / rates[station.Place]);
        return unplugged + atOrigin > timetable.MaxWait
            ? double.PositiveInfinity
            : cost + fleet.PerWaitingSecond * (atSite + atOrigin);
    }

    private double ChargeKwh(TimedTrip last, TimedTrip next, Way way) =>
        way.Via is { } station ? Kwh(station, Stay(last, next, way)) : 0;

    private Evaluation OfWhole(in Segment day)
    {
        var best = new Evaluation(double.PositiveInfinity, 0, null, null);
        Try(ref best, day, null, 0, 0, default);
        return best;
    }

    /// <summary>Tries the cheapest depot, and the next ones only while the night there falls short.</summary>
    private void Try(ref Evaluation best, in Segment head, Way? way, double wayCost, double chargeKwh, in Segment tail)
    {
        var (first, last) = (head.First!.Trip, (tail.Last ?? head.Last!).Trip);
        foreach (var depotRuns in ways.Depots(first.From, last.To))
        {
            double missing = 0,
                kwh = depotRuns.Out.KwhThere + head.Energy.Kwh + depotRuns.Back.KwhThere;
            var depth = head.Energy.After(depotRuns.Out.KwhThere + cautionKwh, ref missing);
            if (way is not null)
            {
                depth = EnergySummary.Drive(way.KwhThere, usable).After(depth, ref missing);
                depth = tail.Energy.After(double.MaxNative(0, depth - chargeKwh) + way.KwhOnward, ref missing);
                kwh += way.KwhThere + way.KwhOnward + tail.Energy.Kwh;
            }

            depth = EnergySummary.Drive(depotRuns.Back.KwhThere, usable).After(depth, ref missing);
            var unfilled = timetable.Repeats
                ? double.MaxNative(0, depth - Kwh(depotRuns.Depot, Night(first, last, depotRuns)))
                : 0;
            missing += unfilled;

            // The square spreads a shortfall over many vehicles, each of which has its own chances to make it up.
            var cost =
                wayCost
                + depotRuns.Cost
                + perDayKwh * double.MaxNative(0, kwh - usable)
                + perMissingKwh * missing * (1 + missing / usable);
            if (cost < best.Cost)
                best = new Evaluation(cost, missing, way, depotRuns);
            if (unfilled == 0)
                break;
        }
    }
}
