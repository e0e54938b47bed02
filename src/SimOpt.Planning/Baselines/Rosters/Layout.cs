using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// The few choices that the baselines make among an instance's sites and fleets, as tables. Safe to share between
/// threads.
/// </summary>
internal sealed class Layout
{
    /// <summary>Stands for no site.</summary>
    public const int NoSite = -1;

    private readonly int[]?[] depotsNear;
    private readonly FleetTables[]?[] fleetsByCost;

    public Layout(Instance instance)
    {
        Instance = instance;
        Fleets = Array.ConvertAll(instance.Fleets, fleet => new FleetTables(instance, fleet));
        Chargeable = [.. instance.Sites.Where(site => site.CanCharge).Select(site => site.Place)];
        var places = instance.Timetable.Places.Count;
        NearestCharger = [.. Enumerable.Range(0, places).Select(FindNearestCharger)];
        depotsNear = new int[]?[places];
        fleetsByCost = new FleetTables[]?[instance.Trips.Length];
    }

    public Instance Instance { get; }

    /// <summary>By fleet number.</summary>
    public FleetTables[] Fleets { get; }

    /// <summary>The places at which vehicles can charge.</summary>
    public int[] Chargeable { get; }

    /// <summary>For each place, the nearest of those, or <see cref="NoSite"/>.</summary>
    public int[] NearestCharger { get; }

    private Timetable Timetable => Instance.Timetable;

    /// <summary>The depots, nearest first. Those that could not refill a vehicle for the next day come last.</summary>
    public int[] DepotsNear(int place) => depotsNear[place] ??= FindDepotsNear(place);

    /// <summary>The fleets, in order of what the vehicles of a trip's platoon cost for a day.</summary>
    public FleetTables[] FleetsByCost(TimedTrip trip) => fleetsByCost[trip.Index] ??= SortFleets(trip);

    private FleetTables[] SortFleets(TimedTrip trip) =>
        [.. Fleets.OrderBy(tables => tables.Platoon(trip).Length * tables.Fleet.PerDay)];

    private int[] FindDepotsNear(int place) =>
        [
            .. Timetable
                .Depots.OrderBy(depot => Timetable.Repeats && !Instance.Sites[depot].CanCharge)
                .ThenBy(depot => Timetable.Routes.Seconds(depot, place)),
        ];

    private int FindNearestCharger(int place) =>
        Chargeable.OrderBy(site => Timetable.Routes.Seconds(place, site)).FirstOrDefault(NoSite);
}
