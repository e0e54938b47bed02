using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Duties;

/// <summary>The rules on numbers of vehicles, which no single duty can be seen to break.</summary>
internal static class FleetLimits
{
    /// <summary>
    /// The vehicles beyond their types' <c>max_count</c> or their depots' <c>max_vehicles</c>, and those that links
    /// lack.
    /// </summary>
    public static int Excess(Timetable timetable, IReadOnlyList<Itinerary> vehicles)
    {
        var ofTypes = vehicles
            .CountBy(vehicle => vehicle.Fleet)
            .Sum(fleet => Math.Max(0, fleet.Value - fleet.Key.MostVehicles));
        var ofDepots = vehicles
            .CountBy(vehicle => vehicle.Depot)
            .Sum(depot => Math.Max(0, depot.Value - timetable.MostBased(depot.Key)));
        return ofTypes + ofDepots + (timetable.HasLinks ? MissingAtLinks(vehicles) : 0);
    }

    private static int MissingAtLinks(IReadOnlyList<Itinerary> vehicles)
    {
        var goingOn = vehicles.SelectMany(vehicle => vehicle.KeptLinks).ToLookup(seat => seat.Trip.Index);
        return vehicles
            .SelectMany(vehicle => vehicle.Seats)
            .DistinctBy(seat => seat.Trip.Index)
            .Sum(seat => Math.Max(0, seat.Through - goingOn[seat.Trip.Index].Count()));
    }
}
