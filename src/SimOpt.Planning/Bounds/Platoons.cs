using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>The platoons that the rules allow on a trip, as opposed to those that the search forms.</summary>
internal static class Platoons
{
    /// <summary>Whether the trip accepts a type, leaving aside its load.</summary>
    public static bool Accepts(Trip trip, VehicleType type) => trip.VehicleType is null || trip.VehicleType == type.Id;

    /// <summary>The most units of a type that can run one trip together.</summary>
    public static int MostUnits(VehicleType type) => Math.Min(type.LargestPlatoon, type.MaxCount ?? int.MaxValue);

    /// <summary>The vehicles of all types that <c>max_count</c> allows; null if some type has no limit.</summary>
    public static long? MostVehicles(Scenario scenario) =>
        scenario.VehicleTypes.All(type => type.MaxCount is not null)
            ? scenario.VehicleTypes.Sum(type => (long?)type.MaxCount)
            : null;

    /// <summary>Whether the trip accepts a type, and some platoon of that type carries its load.</summary>
    public static bool MayRun(VehicleType type, Trip trip) =>
        Accepts(trip, type) && type.UnitsFor(trip.Passengers) <= MostUnits(type);

    /// <summary>The fewest units of any type that carry a trip's load; 1 if no type may run it.</summary>
    public static int FewestUnits(Scenario scenario, Trip trip) =>
        scenario
            .VehicleTypes.Where(type => MayRun(type, trip))
            .Select(type => type.UnitsFor(trip.Passengers))
            .DefaultIfEmpty(1)
            .Min();

    /// <summary>
    /// The least energy that the hardest-worked unit of a fleet's platoon supplies on a trip, with the trip's
    /// allowance; infinite if the fleet may not run it.
    /// </summary>
    public static double LeastUnitKwh(Timetable timetable, TimedTrip trip, Fleet fleet) =>
        Seat.Of(timetable.Index, trip, fleet, row: 0) is [var lead, ..] ? lead.LeastKwh : double.PositiveInfinity;

    /// <summary>
    /// Each type with its smallest and its largest battery. Every energy and cost rises or falls steadily with the
    /// battery, so its least value over these fleets is its least over all designs.
    /// </summary>
    public static Fleet[] ExtremeFleets(Timetable timetable)
    {
        var fleets = new List<Fleet>();
        foreach (var (number, type) in timetable.Scenario.VehicleTypes.Index())
        {
            fleets.Add(new Fleet(timetable, number, type.BatteryKwh.Min));
            if (!type.BatteryKwh.IsFixed)
                fleets.Add(new Fleet(timetable, number, type.BatteryKwh.Max));
        }

        return [.. fleets];
    }
}
