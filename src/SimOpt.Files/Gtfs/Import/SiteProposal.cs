namespace SimOpt.Files;

/// <summary>
/// Proposes depots and charging sites, which no feed gives. They are few, since each one slows planning.
/// </summary>
internal static class SiteProposal
{
    private const double DepotReachKm = 150;
    private const int MostDepots = 8;
    private const int DepotCandidates = 200;
    private const int TripsPerChargingSite = 500;
    private const int MostBusyTerminals = 3;
    private const int MostOutposts = 3;

    /// <summary>
    /// The terminal nearest to all trip ends, then the busiest of those that are out of reach of a depot.
    /// </summary>
    public static List<Place> Depots(IReadOnlyList<Place> places)
    {
        var busiest = places.OrderByDescending(place => place.TripEnds).ToList();
        List<Place> depots =
        [
            busiest.Take(DepotCandidates).MinBy(depot => places.Sum(place => place.TripEnds * depot.KmTo(place)))!,
        ];
        foreach (var place in busiest)
        {
            if (depots.Count < MostDepots && depots.TrueForAll(depot => depot.KmTo(place) > DepotReachKm))
                depots.Add(place);
        }

        return depots;
    }

    /// <summary>The busiest terminals that are not depots.</summary>
    public static List<Place> BusyTerminals(IReadOnlyList<Place> places, IReadOnlyList<Place> depots, int trips) =>
        [
            .. places
                .Except(depots)
                .OrderByDescending(place => place.TripEnds)
                .Take(Math.Clamp(trips / TripsPerChargingSite, 1, MostBusyTerminals)),
        ];

    /// <summary>The far ends of the trips that, in a frost, outlast the battery between two sites.</summary>
    public static List<Place> Outposts(
        IReadOnlyList<FeedRun> runs,
        Places places,
        IReadOnlyList<Place> sites,
        CancellationToken cancellation
    )
    {
        List<Place> outposts = [];
        while (outposts.Count < MostOutposts)
        {
            cancellation.ThrowIfCancellationRequested();
            List<Place> all = [.. sites, .. outposts];
            var hardest = runs.Select(run => new Outing([run], places, all))
                .Where(outing => !all.Contains(outing.FartherEnd))
                .MaxBy(outing => outing.Kwh(AssumedBus.FrostKw));
            if (hardest is null || hardest.Kwh(AssumedBus.FrostKw) <= AssumedBus.UsableKwh(AssumedBus.BatteryKwh))
                break;
            outposts.Add(hardest.FartherEnd);
        }

        return outposts;
    }
}
