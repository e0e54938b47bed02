using SimOpt.Planning.Bounds;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Causes;

/// <summary>Proves that the sites cannot put back the energy that a day's trips take.</summary>
internal static class ChargingShortage
{
    private const double HoursPerDay = 24;

    /// <summary>The cause; null if the charging may suffice.</summary>
    /// <param name="timetable">The problem.</param>
    /// <param name="fleets">Each type with its smallest and its largest battery.</param>
    public static string? Cause(Timetable timetable, Fleet[] fleets)
    {
        if (!timetable.Repeats)
            return null;
        var kwh = timetable.Trips.Sum(trip => TripNeed.Of(timetable, trip, fleets).Kwh);
        if (kwh <= Tolerance.Kwh)
            return null;

        if (!MayEndFull(timetable, fleets))
        {
            var hasBarredChargers = timetable.Scenario.Sites.Any(site =>
                site.Depot && ChargersKw(site) > 0 && !CanCharge(site, fleets)
            );
            if (hasBarredChargers)
            {
                return "The types of the depots with chargers leave out every vehicle type with a battery, so none can "
                    + "start the next day full. Add one to a depot's types.";
            }

            return "No depot has chargers, or can be reached from one without using energy, so no vehicle can start "
                + "the next day full. Give a depot chargers and power_kw, or set rules.repeats_daily to false.";
        }

        var sites = timetable.Scenario.Sites.Where(site => CanCharge(site, fleets)).ToList();
        var byChargers = sites.Sum(site => BusHours(site) * ChargersKw(site));
        if (kwh > byChargers + Tolerance.Kwh)
        {
            return Invariant($"The night is too short for these chargers: the trips need {kwh:0} kWh a day, and the ")
                + Invariant($"chargers give at most {byChargers:0} kWh in all the hours that buses may use them. ")
                + "Add chargers or power.";
        }

        var limited = sites.Where(site => GridKw(site) < ChargersKw(site)).Select(site => site.Id);
        var byGrid = sites.Sum(site => BusHours(site) * Math.Min(ChargersKw(site), GridKw(site)));
        if (kwh > byGrid + Tolerance.Kwh)
        {
            return $"The grid limit at {string.Join(", ", limited)} is too low: "
                + Invariant($"the trips need {kwh:0} kWh a day, and it lets through at most {byGrid:0} kWh. ")
                + "Raise grid_limit_kw.";
        }

        return null;
    }

    private static bool CanCharge(Site site, Fleet[] fleets) =>
        ChargersKw(site) > 0 && fleets.Any(fleet => !fleet.BurnsFuel && site.Admits(fleet.Type));

    /// <summary>What the grid limit lets reach the batteries.</summary>
    private static double GridKw(Site site) => site.GridLimitKw * site.Efficiency ?? double.MaxValue;

    private static double ChargersKw(Site site) => site.Chargers.Max * site.PowerKw;

    /// <summary>The hours of a day that are not the cars' for certain.</summary>
    private static double BusHours(Site site)
    {
        var carWindows = site.Cars?.Windows.Where(window => window.Use == WindowUse.Cars) ?? [];
        return HoursPerDay - carWindows.Sum(window => window.Span.Duration.TotalHours);
    }

    /// <summary>
    /// A vehicle ends its day full only if it gets from its last charge to a depot without using energy. A deadhead or
    /// a trip may take none, and a unit takes none behind the lead of a platoon.
    /// </summary>
    private static bool MayEndFull(Timetable timetable, Fleet[] fleets)
    {
        var sites = timetable.Scenario.Sites;
        if (sites.Any(site => site.Depot && CanCharge(site, fleets)))
            return true;

        bool IsFreeDeadhead(Leg leg) =>
            fleets.Any(fleet => fleet.LeastKwh(new Route([leg], leg.Seconds, leg.Km)) <= Tolerance.Kwh);
        bool IsFreeTrip(TimedTrip trip) =>
            fleets.Any(fleet =>
                (fleet.Type.Coupling == Coupling.LeadPowered && Platoons.MostUnits(fleet.Type) > 1)
                || Platoons.LeastUnitKwh(timetable, trip, fleet) <= Tolerance.Kwh * trip.EnergyFactor
            );
        var freeDeadheads = timetable.Legs.Where(IsFreeDeadhead).Select(leg => (leg.From, leg.To));
        var freeTrips = timetable.Trips.Where(IsFreeTrip).Select(trip => (trip.From, trip.To));
        var chargers = Enumerable.Range(0, sites.Count).Where(place => CanCharge(sites[place], fleets));
        return Reach.From(chargers, freeDeadheads.Concat(freeTrips)).Overlaps(timetable.Depots);
    }
}
