using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// A bound on what the vehicles, their driving and their charging cost, beyond the chargers that a design has anyway.
/// </summary>
internal sealed class FleetBound(Timetable timetable, FlowBound flow)
{
    private readonly SupplyBound supply = new(timetable);

    private readonly double fastestKw = timetable
        .Scenario.Sites.Where(site => site.Chargers.Max > 0)
        .Select(site => site.PowerKw)
        .Append(0)
        .Max();

    /// <summary>The bound for one battery of each type; infinite if some trip fits none of them.</summary>
    public double Of(double[] batteries)
    {
        Fleet[] fleets = [.. batteries.Select((kwh, number) => new Fleet(timetable, number, kwh))];
        bool Lasts(Fleet fleet, TimedTrip trip) =>
            Platoons.LeastUnitKwh(timetable, trip, fleet) <= fleet.Usable + Epsilon.Level;
        return Of(fleets, trip => fleets.Where(fleet => Lasts(fleet, trip)));
    }

    /// <summary>The bound for every choice of batteries.</summary>
    public double OfAnyBatteries()
    {
        var fleets = Platoons.ExtremeFleets(timetable);
        return Of(fleets, _ => fleets);
    }

    private double Of(Fleet[] fleets, Func<TimedTrip, IEnumerable<Fleet>> candidates)
    {
        double tripsCost = 0;
        double tripsKwh = 0;
        foreach (var trip in timetable.Trips)
        {
            var need = TripNeed.Of(timetable, trip, candidates(trip));
            if (need == TripNeed.Unservable)
                return double.PositiveInfinity;
            tripsCost += need.Cost;
            tripsKwh += need.Kwh;
        }

        return VehiclesAndDayCharging(fleets, tripsKwh) + tripsCost + supply.Of(tripsKwh);
    }

    /// <summary>
    /// The energy that the batteries do not bring from the depot is charged by day, for a price. So all the energy is
    /// given that price, and each vehicle is credited with one battery's worth. The credit must not exceed its cost.
    /// </summary>
    private double VehiclesAndDayCharging(Fleet[] fleets, double tripsKwh)
    {
        var perDay = fleets.Min(fleet => fleet.PerDay + (AlwaysChargesAtNight(fleet) ? fleet.PerPlugIn : 0));
        var usable = Math.Max(Epsilon.Level, fleets.Max(fleet => fleet.Usable));
        var perKwh = Math.Min(fleets.Min(LeastPerKwhByDay), perDay / usable);
        var withDayCharging = flow.CostAt(perDay - perKwh * usable) + perKwh * tripsKwh;
        return Math.Max(flow.CostAt(perDay), withDayCharging);
    }

    /// <summary>Whether each of a fleet's vehicles must plug in after its last trip, whichever that is.</summary>
    private bool AlwaysChargesAtNight(Fleet fleet) =>
        timetable.Repeats
        && fleet.PerPlugIn > 0
        && (fleet.Type.Coupling != Coupling.LeadPowered || Platoons.MostUnits(fleet.Type) <= 1)
        && timetable.Trips.All(trip => Platoons.LeastUnitKwh(timetable, trip, fleet) > Epsilon.Kwh);

    /// <summary>The least that a kWh costs in time and fees if it is charged before a vehicle's last trip.</summary>
    private double LeastPerKwhByDay(Fleet fleet)
    {
        if (fleet.BurnsFuel)
            return double.PositiveInfinity;
        if (fastestKw == 0)
            return 0;
        var time = fleet.PerChargingSecond * Timetable.Hour / fastestKw;
        var fee = fleet.ChargeFee(byDay: true) / Math.Max(Epsilon.Level, fleet.Usable);
        return time + fee;
    }
}
