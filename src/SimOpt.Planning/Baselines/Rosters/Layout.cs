using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// An instance as tables, for heuristics that price millions of rosters. Safe to share between threads.
/// </summary>
internal sealed class Layout
{
    private readonly Hop?[]?[][] hops;
    private readonly Seat[]?[][] platoons;
    private readonly Band[][][] bands;
    private readonly int[]?[] depotsNear;

    public Layout(Instance instance)
    {
        (Instance, Timetable) = (instance, instance.Timetable);
        var places = Timetable.Places.Count;
        hops = Array.ConvertAll(instance.Fleets, _ => new Hop?[]?[places]);
        platoons = Array.ConvertAll(instance.Seats, seats =>
            Array.ConvertAll(instance.Fleets, fleet => PlatoonOf(seats, fleet))
        );
        bands = Array.ConvertAll(instance.Fleets, fleet =>
            Array.ConvertAll(instance.Sites, station => fleet.Bands(station.PowerKw))
        );
        depotsNear = new int[]?[places];
        Chargeable = [.. instance.Sites.Where(station => station.CanCharge).Select(station => station.Place)];
        NearestCharger =
        [
            .. Enumerable
                .Range(0, places)
                .Select(place => Chargeable.OrderBy(site => Seconds(place, site)).DefaultIfEmpty(-1).First()),
        ];
        MostStanding = [.. Enumerable.Range(0, places).Select(Timetable.MostStanding)];
        IsDepot = [.. Enumerable.Range(0, places).Select(Timetable.IsDepot)];
        Prices = new MinutePrices(Timetable.Scenario);
        Closures = Array.ConvertAll(instance.Sites, ChargerMinutes.Closures);
    }

    public Instance Instance { get; }

    public Timetable Timetable { get; }

    public MinutePrices Prices { get; }

    /// <summary>The places at which vehicles can charge.</summary>
    public int[] Chargeable { get; }

    /// <summary>For each place, the nearest of those; -1 if there is none.</summary>
    public int[] NearestCharger { get; }

    /// <summary>For each place, the seconds that a vehicle may stand there.</summary>
    public int[] MostStanding { get; }

    public bool[] IsDepot { get; }

    /// <summary>For each site, its chargers' day before any booking.</summary>
    public short[][] Closures { get; }

    /// <summary>The drive between two places; null if there is none.</summary>
    public Hop? Between(Fleet fleet, int from, int to) => (hops[fleet.Number][from] ?? HopsFrom(fleet, from))[to];

    /// <summary>
    /// The seats of the smallest platoon that a fleet can form for a trip, from the front; null if it cannot run the
    /// trip.
    /// </summary>
    public Seat[]? Platoon(TimedTrip trip, Fleet fleet) => platoons[trip.Index][fleet.Number];

    public Band[] Bands(Fleet fleet, int site) => bands[fleet.Number][site];

    /// <summary>The depots at which a day can end, nearest first.</summary>
    public int[] DepotsNear(int place) =>
        depotsNear[place] ??= [
            .. Timetable
                .Depots.OrderBy(depot => Timetable.Repeats && !Instance.Sites[depot].CanCharge)
                .ThenBy(depot => Seconds(depot, place)),
        ];

    private static Seat[]? PlatoonOf(Seat[] seats, Fleet fleet) =>
        seats.Where(seat => seat.Fleet == fleet).SelectMany(seat => Enumerable.Repeat(seat, seat.Needed)).ToArray()
            is [_, ..] platoon
            ? platoon
            : null;

    private Route? Quickest(int from, int to) => Timetable.Routes.Between(from, to).MinBy(route => route.Seconds);

    private int Seconds(int from, int to) => Quickest(from, to)?.Seconds ?? int.MaxValue;

    private Hop?[] HopsFrom(Fleet fleet, int from) =>
        hops[fleet.Number][from] = [
            .. Enumerable
                .Range(0, Timetable.Places.Count)
                .Select(to => Quickest(from, to) is { } route ? new Hop(fleet, route) : null),
        ];
}
