using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Baselines.Runs;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>One point of Chang's enumeration (step 1).</summary>
/// <param name="Layout">The batteries, with the car windows if there are any.</param>
/// <param name="Units">The fleet size.</param>
/// <param name="Chargers">The chargers at each site, as far as it allows.</param>
internal sealed record Configuration(Lazy<Layout> Layout, int Units, int Chargers)
{
    /// <summary>A particle's matrices: x for who leads, y for who follows, and d for who charges afterwards.</summary>
    public const int Matrices = 3;

    /// <summary>The entries of one matrix, which has a row for each trip and a column for each unit.</summary>
    public int MatrixSize => Layout.Value.Instance.Trips.Length * Units;

    /// <summary>A particle's length.</summary>
    public int Dimensions => Matrices * MatrixSize;

    /// <summary>What its units and one site's chargers cost, with the least that the trips themselves do.</summary>
    public double LeastCost
    {
        get
        {
            var instance = Layout.Value.Instance;
            var units = Units * instance.Fleets.Min(fleet => fleet.PerDay);
            var bySite = instance.Sites.Select(site => site.PerCharger * Math.Min(Chargers, site.MaxChargers));
            return units + bySite.Append(0).Max() + instance.TripCost + instance.Design.CarCost;
        }
    }

    /// <summary>
    /// The configurations of a run in random order, after the roomiest, which is the surest to give a plan.
    /// </summary>
    public static Configuration[] All(BaselineContext run, Random random)
    {
        var mostUnits = (int)Math.Ceiling(SwarmSettings.Default.LargestFleet * run.FewestVehicles);
        var fleetSizes = Sample(run.FewestVehicles, mostUnits);
        var chargerCounts = ChargerCounts(run.Layouts[0].Value);
        Configuration[] all =
        [
            .. from layout in run.Layouts
            from units in fleetSizes
            from chargers in chargerCounts
            select new Configuration(layout, units, chargers),
        ];
        random.Shuffle(all);
        var roomiest = new Configuration(run.Layouts[0], fleetSizes[^1], chargerCounts[^1]);
        return [.. all.Prepend(roomiest).Distinct()];
    }

    /// <summary>The counts worth trying. Sites whose chargers are free always have all of theirs.</summary>
    private static int[] ChargerCounts(Layout layout)
    {
        var priced = Array.FindAll(layout.Instance.Sites, site => site.CanCharge && site.PerCharger > 0);
        if (priced.Length == 0)
            return [1];
        return Sample(Math.Max(1, priced.Min(site => site.MinChargers)), priced.Max(site => site.MaxChargers));
    }

    private static int[] Sample(int least, int most)
    {
        var count = SwarmSettings.Default.MostValues;
        long range = most - least;
        return [.. Enumerable.Range(0, count).Select(i => least + (int)(range * i / (count - 1))).Distinct()];
    }
}
