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
    private const int MostChargingSites = 3;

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
    public static List<Place> ChargingSites(IReadOnlyList<Place> places, IReadOnlyList<Place> depots, int trips) =>
        [
            .. places
                .Except(depots)
                .OrderByDescending(place => place.TripEnds)
                .Take(Math.Clamp(trips / TripsPerChargingSite, 1, MostChargingSites)),
        ];
}
