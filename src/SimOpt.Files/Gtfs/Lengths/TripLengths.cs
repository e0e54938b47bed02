namespace SimOpt.Files;

/// <summary>
/// Measures trips: along their shapes, by <c>shape_dist_traveled</c>, or from the straight lines between their stops.
/// Each source is held against the stops' positions and the trip's time before it is believed.
/// </summary>
internal sealed class TripLengths
{
    /// <summary>
    /// A road cannot be shorter than the straight lines between stops, but stops stand a little off it.
    /// </summary>
    public const double LeastDetour = 0.9;

    /// <summary>
    /// A length beyond this many times the straight lines is believed only if there is time to drive it.
    /// </summary>
    public const double MostDetour = 3;

    /// <summary>
    /// A shape of few points cuts corners, so that the feed's own distance is longer by a factor between these.
    /// </summary>
    private const double LeastCornerCutting = 1.1;
    private const double MostCornerCutting = 1.5;

    /// <summary>Timetables round their times to the minute.</summary>
    private const int RoundingSeconds = 60;

    private readonly FeedLog log;
    private readonly FeedRoutes routes;
    private readonly Dictionary<string, ShapeCover> covers;
    private readonly Dictionary<string, DistanceUnit?> unitByAgency;

    private TripLengths(Feed feed, FeedRoutes routes, List<Journey> journeys)
    {
        log = feed.Log;
        this.routes = routes;
        covers = ShapeCovers.Find(feed, journeys);

        // A feed that merges several agencies' keeps the unit of each.
        unitByAgency = journeys
            .GroupBy(journey => routes.AgencyIdOf(journey.Trip.Route))
            .ToDictionary(agency => agency.Key, agency => DistanceUnit.Infer(agency, KnownKm));
    }

    /// <summary>Each journey with its km. One that would be faster than a bus is given a later arrival.</summary>
    public static List<(Journey Journey, double Km)> Measure(Feed feed, FeedRoutes routes, List<Journey> journeys)
    {
        var lengths = new TripLengths(feed, routes, journeys);
        var given = journeys.ConvertAll(journey => (Journey: journey, Km: lengths.GivenKm(journey)));
        var detours = given
            .Where(trip => trip.Km > 0 && trip.Journey.StraightKm > 0)
            .Select(trip => trip.Km!.Value / trip.Journey.StraightKm);
        var detour = Math.Clamp(Medians.Of(detours) ?? Roads.UsualDetour, 1, MostCornerCutting);
        return given.ConvertAll(trip =>
        {
            var km = Math.Max(trip.Journey.DirectKm, trip.Km ?? lengths.EstimatedKm(trip.Journey, detour));
            return (lengths.WithTimeFor(trip.Journey, km), km);
        });
    }

    private double KnownKm(Journey journey) =>
        SoundCover(journey) is { FoundBy: not CoverEvidence.Positions } cover ? cover.Km : journey.StraightKm;

    /// <summary>
    /// The journey's stretch of its shape, unless its stops or its time refute it. Where the distance column agrees
    /// with the shape, longer straight lines only show a stop in the wrong place.
    /// </summary>
    private ShapeCover? SoundCover(Journey journey)
    {
        if (!covers.TryGetValue(journey.Trip.Id, out var cover))
            return null;
        var isBorneOut = cover.FoundBy == CoverEvidence.DistanceColumn && HasTimeFor(journey, cover.Km);
        return isBorneOut || Suits(journey, cover.Km) ? cover : null;
    }

    /// <summary>The length by the trip's shape or its distance column; null if neither can be believed.</summary>
    private double? GivenKm(Journey journey)
    {
        var id = journey.Trip.Id;
        var cover = SoundCover(journey);
        var unit = unitByAgency[routes.AgencyIdOf(journey.Trip.Route)];
        var columnKm = journey.Travelled * unit?.Km ?? 0;
        var columnIsBetter =
            cover is null or { FoundBy: CoverEvidence.Positions }
            || columnKm / cover.Km is > LeastCornerCutting and < MostCornerCutting;

        // A blank at the first stop stands for 0 only at the start of the shape.
        var columnLacksStart = float.IsNaN(journey.Calls[0].Travelled) && cover is { StartsMidway: true };
        if (columnKm > 0 && columnIsBetter && !columnLacksStart && Suits(journey, columnKm))
        {
            log.Mend($"trips that no shape measures well, measured by shape_dist_traveled in {unit!.Name}", id);
            return columnKm;
        }

        if (cover?.BeyondKm > 0)
            log.Mend("trips that go beyond their shape, lengthened by the straight lines to the stops off it", id);
        else if (cover?.AlongKm < cover?.ShapeKm)
            log.Mend("trips that cover only part of their shape, measured on that part", id);
        return cover?.Km;
    }

    /// <summary>Whether a length agrees with the trip's stops and its time.</summary>
    private bool Suits(Journey journey, double km)
    {
        if (km < LeastDetour * journey.DirectKm)
            return false;

        // Straight lines that there is no time to drive show a wrong position or time, and refute no shorter length.
        var stopsAreSound = HasTimeFor(journey, journey.StraightKm);
        if (km < LeastDetour * journey.StraightKm)
            return !stopsAreSound;
        return HasTimeFor(journey, km) || (!stopsAreSound && km <= MostDetour * journey.StraightKm);
    }

    private double EstimatedKm(Journey journey, double detour)
    {
        var what =
            journey.StraightKm > 0
                ? Invariant(
                    $"trips with no usable shape, measured as {detour:0.00} times the straight lines between stops"
                )
                : "loops with no shape and no stop on the way, written as 0 km: give their length in trips.csv";
        log.Mend(what, journey.Trip.Id);
        return detour * journey.StraightKm;
    }

    private bool HasTimeFor(Journey journey, double km)
    {
        var fastestKmh = routes.IsBus(journey.Trip.Route) ? Roads.FastestBusKmh : Roads.FastestKmh;
        return km <= fastestKmh * (journey.Seconds + RoundingSeconds) / 3600;
    }

    private Journey WithTimeFor(Journey journey, double km)
    {
        if (HasTimeFor(journey, km))
            return journey;
        log.Mend(
            "trips too fast to be driven, given the time that an empty run of their length takes",
            journey.Trip.Id
        );
        return journey with { Arrival = journey.Departure + Roads.Seconds(km) };
    }
}
