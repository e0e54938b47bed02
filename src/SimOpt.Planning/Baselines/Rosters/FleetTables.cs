using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// What the baselines use of one fleet's options: the quickest ways, the smallest platoons, and charging at full power.
/// Safe to share between threads.
/// </summary>
internal sealed class FleetTables
{
    // Each entry of these tables holds one way, or none.
    private readonly PlaceTable<Way[]> straight;
    private readonly PlaceTable<Way[]>?[] viaSites;

    private readonly Instance instance;
    private readonly Seat[][] platoons;
    private readonly Band[][] bands;

    public FleetTables(Instance instance, Fleet fleet)
    {
        this.instance = instance;
        Fleet = fleet;
        Connections = instance.Connections(fleet);
        var places = instance.Timetable.Places.Count;
        straight = new PlaceTable<Way[]>(places, (from, to) => Quickest(Connections.Ways.Direct(from, to)));
        viaSites = new PlaceTable<Way[]>?[instance.Sites.Length];
        platoons = Array.ConvertAll(instance.Seats, SmallestPlatoon);
        bands = Array.ConvertAll(instance.Sites, site => fleet.Bands(site.PowerKw));
    }

    public Fleet Fleet { get; }

    public ConnectionCatalogue Connections { get; }

    /// <summary>The quickest way straight from one place to another; null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Way? Straight(int from, int to) => straight[from, to] is [var way] ? way : null;

    /// <summary>The quickest way that calls at a site; null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Way? Via(int from, int site, int to)
    {
        var ways = viaSites[site] ??= WaysVia(instance.Sites[site]);
        return ways[from, to] is [var way] ? way : null;
    }

    /// <summary>The seats of a trip's platoon, from the front; none if the fleet cannot run the trip.</summary>
    public Seat[] Platoon(TimedTrip trip) => platoons[trip.Index];

    public Band[] Bands(SiteModel site) => bands[site.Place];

    private static Way[] Quickest(IEnumerable<Way> ways) => [.. ways.OrderBy(way => way.Seconds).Take(1)];

    private PlaceTable<Way[]> WaysVia(SiteModel site) =>
        new(instance.Timetable.Places.Count, (from, to) => Quickest(Connections.Ways.Via(from, site, to)));

    private Seat[] SmallestPlatoon(Seat[] seats) =>
        [.. seats.Where(seat => seat.Fleet == Fleet).SelectMany(seat => Enumerable.Repeat(seat, seat.Needed))];
}
