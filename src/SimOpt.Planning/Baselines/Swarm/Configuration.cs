using SimOpt.Planning.Baselines.Rosters;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>One point of Chang's enumeration (step 1).</summary>
/// <param name="Layout">The batteries, with the car windows if there are any.</param>
/// <param name="Units">The fleet size.</param>
/// <param name="Chargers">The chargers at each site, as far as it allows.</param>
internal sealed record Configuration(Lazy<Layout> Layout, int Units, int Chargers)
{
    /// <summary>
    /// A particle's length: the matrices x, y and d, each with a row for a trip and a column for a unit.
    /// </summary>
    public int Dimensions => 3 * Layout.Value.Timetable.Trips.Length * Units;

    /// <summary>What its units and chargers cost, with the least that the trips themselves do.</summary>
    public double LeastCost
    {
        get
        {
            var instance = Layout.Value.Instance;
            var chargers = instance
                .Sites.Select(station => station.PerCharger * Math.Min(Chargers, station.MaxChargers))
                .Append(0)
                .Max();
            return Units * instance.Fleets.Min(fleet => fleet.PerDay)
                + chargers
                + instance.TripCost
                + instance.Design.CarCost;
        }
    }
}
