namespace SimOpt.Planning;

/// <summary>How much a <see cref="Network"/> holds, and to which side it errs.</summary>
/// <param name="Relaxed">
/// Whether it errs in the vehicle's favour, so that every legal day is a path at no higher cost and its prices prove a bound.
/// Otherwise every path is a day that a lone vehicle could drive.
/// </param>
/// <param name="Detailed">Whether a vehicle may use any site, and several between two trips. Otherwise it uses one of the nearest.</param>
internal sealed record NetworkShape(bool Relaxed, bool Detailed)
{
    /// <summary>Relaxed networks with more moves between sites than this take too long to price.</summary>
    private const int MostTransfers = 60_000;

    /// <summary>Trips whose next trip must be known to the pricing. Each gets its own copy of the places' timelines.</summary>
    public IReadOnlySet<int> Tracked { get; init; } = new HashSet<int>();

    /// <summary>The only sites that vehicles may start from or stop at; null for all.</summary>
    public IReadOnlySet<int>? Sites { get; init; }

    public bool Has(int site) => Sites?.Contains(site) ?? true;

    public static NetworkShape ForBounds { get; } = new(Relaxed: true, Detailed: true);

    /// <summary>Large problems go without the detail, unless some trip cannot be served without it.</summary>
    public static NetworkShape ForPlans(Instance instance) =>
        new(Relaxed: false, instance.IsSmall || !instance.Seats.All(seats => seats.Any(seat => !seat.Follows && IsOutAndBack(instance.Timetable, seat))));

    /// <summary>Whether a relaxed network can be built: it needs time to pass on every trip and between sites, and prices of at least 0.</summary>
    public static bool CanRelax(Instance instance) =>
        instance.Timetable.Scenario.Tariff.Steps.All(step => step.Value >= 0)
        && instance.Trips.All(trip => trip.Arrival + instance.Timetable.Turn > trip.Departure)
        && instance.Fleets.All(fleet => Stops(instance, fleet) is var stops
            && stops.Sum(from => (double)Timetable.Day * Transfers(instance, from, stops).Count() / TransferStep(instance, from, stops, byDay: true)) <= MostTransfers);

    /// <summary>The sites at which it is worth standing: those with chargers, and depots where standing elsewhere is limited or costs money.</summary>
    public static Station[] Stops(Instance instance, Fleet fleet) => Array.FindAll(instance.Stations, station =>
        station.CanCharge || (station.Site.Depot && (instance.Timetable.MaxWait is not null || fleet.PerWaitingSecond > 0)));

    public static IEnumerable<(Station To, Route Route)> Transfers(Instance instance, Station from, Station[] stops) =>
        stops.Where(to => to != from && (to.CanCharge || from.CanCharge))
            .SelectMany(to => instance.Timetable.Routes.Between(from.Place, to.Place).Select(route => (to, route)));

    /// <summary>The seconds between a relaxed network's departures to other sites: less than the shortest of those drives.</summary>
    public static int TransferStep(Instance instance, Station from, Station[] stops, bool byDay)
    {
        var shortest = Transfers(instance, from, stops).Select(transfer => transfer.Route.Seconds).Append(Timetable.Day).Min();
        return Math.Max(0, Math.Min(shortest - 1, byDay ? 60 * Math.Clamp(shortest / 240, 2, 10) : 900));
    }

    private static bool IsOutAndBack(Timetable timetable, Seat seat) => timetable.Depots.Any(depot =>
        timetable.Routes.Between(depot, seat.Trip.From) is [var pullOut, ..] && timetable.Routes.Between(seat.Trip.To, depot) is [var pullIn, ..]
        && seat.Fleet.Kwh(pullOut, seat.Trip.Departure - pullOut.Seconds) + seat.Kwh + seat.Fleet.Kwh(pullIn, seat.Trip.Arrival) <= seat.Fleet.Usable);
}
