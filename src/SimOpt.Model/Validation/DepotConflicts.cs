namespace SimOpt;

/// <summary>The ways in which <c>types</c> and <c>max_vehicles</c> leave vehicles without a depot.</summary>
internal static class DepotConflicts
{
    private const int MostTripsNamed = 5;

    public static IEnumerable<string> Of(Scenario scenario)
    {
        var depots = scenario.Sites.Where(site => site.Depot).ToList();
        if (depots.TrueForAll(depot => depot is { Types: null, MaxVehicles: null }))
            return [];

        var rows = scenario.Rows;
        var types = scenario.VehicleTypes.Where(type => type.MaxCount != 0).ToList();
        var homeless = types.FindAll(type => !depots.Exists(depot => depot.Admits(type)));
        if (homeless.Count > 0)
        {
            return homeless.Select(type =>
                $"No depot admits vehicle type {rows.Name(type)}. Add it to the types of one of "
                + $"{Wording.List(depots.Select(rows.Name))}, or give it max_count: 0."
            );
        }

        // A group of depots must hold all the vehicles of the types that can be based nowhere else.
        var groups = types.Select(type => depots.FindAll(depot => depot.Admits(type))).Append(depots);
        return groups
            .Where(group => group.TrueForAll(depot => depot.MaxVehicles is not null))
            .DistinctBy(group => string.Join('\n', group.Select(depot => depot.Id)))
            .Select(group =>
            {
                var confined = types.FindAll(type => !depots.Except(group).Any(depot => depot.Admits(type)));
                return PeakConflict(scenario, types, confined, group);
            })
            .OfType<string>()
            .Take(1);
    }

    /// <summary>The end of a sentence that says how many vehicles some depots hold, and its remedy.</summary>
    public static string TooSmall(Scenario scenario, IReadOnlyList<Site> depots) =>
        Invariant($"max_vehicles allows {depots.Sum(depot => (long?)depot.MaxVehicles)} at ")
        + $"{Wording.List(depots.Select(scenario.Rows.Name))}. Raise max_vehicles, or add a depot.";

    private static string? PeakConflict(
        Scenario scenario,
        List<VehicleType> types,
        List<VehicleType> confined,
        List<Site> depots
    )
    {
        var needs = new List<(Trip Trip, int Vehicles)>();
        foreach (var trip in scenario.Trips.Where(trip => trip.Departure < trip.Arrival))
        {
            var allowed = types.FindAll(type => (trip.VehicleType ?? type.Id) == type.Id);
            if (allowed.Count > 0 && allowed.TrueForAll(confined.Contains))
                needs.Add((trip, allowed.Min(type => Math.Min(type.UnitsFor(trip.Passengers), type.LargestPlatoon))));
        }

        var (time, vehicles) = Peak(needs);
        if (vehicles <= depots.Sum(depot => (long?)depot.MaxVehicles))
            return null;
        var running = needs.Select(need => need.Trip).Where(t => t.Departure <= time && time < t.Arrival).ToList();
        var named = string.Join(", ", running.Take(MostTripsNamed).Select(scenario.Rows.Name));
        var others = running.Count > MostTripsNamed ? Invariant($" and {running.Count - MostTripsNamed} more") : "";
        return Invariant($"The depots are too small. At {time} the timetable needs {vehicles} of their vehicles, ")
            + $"for trips {named}{others}, and {TooSmall(scenario, depots)}";
    }

    /// <summary>The first moment at which the most vehicles are on trips.</summary>
    private static (ClockTime Time, long Vehicles) Peak(List<(Trip Trip, int Vehicles)> needs)
    {
        var departures = needs.Select(need => (Time: need.Trip.Departure, Change: need.Vehicles));
        var arrivals = needs.Select(need => (Time: need.Trip.Arrival, Change: -need.Vehicles));
        (ClockTime Time, long Vehicles) peak = default;
        var running = 0L;
        foreach (var (time, change) in departures.Concat(arrivals).Order())
        {
            running += change;
            if (running > peak.Vehicles)
                peak = (time, running);
        }

        return peak;
    }
}
