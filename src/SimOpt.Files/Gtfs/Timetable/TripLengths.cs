namespace SimOpt.Files;

/// <summary>
/// Measures trips: along their shapes, else by <c>shape_dist_traveled</c>, else from the straight lines between their
/// stops.
/// </summary>
internal static class TripLengths
{
    /// <summary>
    /// Road km for each km of straight lines between stops, where the feed has no trip to measure it on.
    /// </summary>
    private const double UsualDetour = 1.12;

    /// <summary>A road cannot be shorter than the straight lines, but stops stand a little off it.</summary>
    private const double LeastDetour = 0.9;

    /// <summary>
    /// A trip that covers less of its shape than this is a short working that borrows the shape of the whole route.
    /// </summary>
    private const double WholeShapeShare = 0.9;

    /// <summary>
    /// A length from <c>shape_dist_traveled</c> beyond this many times the straight lines is in another unit.
    /// </summary>
    private const double MostDetour = 3;

    /// <summary>
    /// Far above any bus's speed, since timetables round their times and other modes may be asked for.
    /// </summary>
    private const double FastestKmh = 350;

    private const double LeastReachKm = 100;

    private static readonly (string Name, double Km)[] Units =
    [
        ("feet", 0.0003048),
        ("metres", 0.001),
        ("km", 1),
        ("miles", 1.609344),
    ];

    /// <summary>
    /// A distance that no trip of so many seconds can cover, so that a longer one is an error in the feed.
    /// </summary>
    public static double ReachKm(int seconds) => Math.Max(LeastReachKm, FastestKmh * seconds / 3600);

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>The km of each journey, in the same order.</summary>
    public static double[] Measure(Feed feed, List<Journey> journeys)
    {
        var shapes = FeedShape.Read(feed, journeys.Select(journey => journey.Trip.Shape));
        var parts = new Dictionary<(string Shape, FeedStop First, FeedStop Last), double>();
        double? AlongShape(Journey journey)
        {
            if (!shapes.TryGetValue(journey.Trip.Shape, out var shape))
                return null;
            var key = (journey.Trip.Shape, journey.First, journey.Last);
            var part = parts.TryGetValue(key, out var known)
                ? known
                : parts[key] = shape.KmBetween(journey.First.Position, journey.Last.Position);
            var isShortWorking = part < WholeShapeShare * shape.Km && part >= LeastDetour * journey.StraightKm;
            var length = isShortWorking ? part : shape.Km;
            if (
                length < journey.StraightKm / 2
                || length > MostDetour * journey.StraightKm + ReachKm(journey.Arrival - journey.Departure)
            )
                return null;
            if (isShortWorking)
                feed.Log.Mend("trips that cover only part of their shape, measured on that part", journey.Trip.Id);
            return length;
        }

        var km = journeys.Select(AlongShape).ToArray();
        MeasureByColumn(feed.Log, journeys, km);
        var measured = journeys.Index().Where(pair => km[pair.Index] > 0 && pair.Item.StraightKm > 0).ToList();
        var detour =
            measured.Count == 0
                ? UsualDetour
                : Math.Clamp(Median(measured.Select(pair => km[pair.Index]!.Value / pair.Item.StraightKm)), 1, 1.5);
        foreach (var (index, journey) in journeys.Index().Where(pair => km[pair.Index] is null))
        {
            km[index] = detour * journey.StraightKm;
            var what =
                journey.StraightKm > 0
                    ? Invariant(
                        $"trips with no usable shape, measured as {detour:0.00} times the straight lines between stops"
                    )
                    : "loops with no shape and no stop on the way, written as 0 km: give their length in trips.csv";
            feed.Log.Mend(what, journey.Trip.Id);
        }

        return Array.ConvertAll(km, length => length!.Value);
    }

    /// <summary>
    /// GTFS does not say the unit. It is the smallest that makes the middle trip no shorter than its straight lines.
    /// </summary>
    private static void MeasureByColumn(FeedLog log, List<Journey> journeys, double?[] km)
    {
        var given = journeys
            .Index()
            .Where(pair => km[pair.Index] is null && pair.Item is { Travelled: > 0, StraightKm: > 0 })
            .ToList();
        if (given.Count == 0)
            return;
        var middle = Median(given.Select(pair => pair.Item.Travelled / pair.Item.StraightKm));
        var unit = Array.Find(Units, each => middle * each.Km >= LeastDetour);
        foreach (var (index, journey) in given)
        {
            if (journey.Travelled * unit.Km / journey.StraightKm is < LeastDetour or > MostDetour)
                continue;
            km[index] = journey.Travelled * unit.Km;
            log.Mend($"trips with no usable shape, measured by shape_dist_traveled in {unit.Name}", journey.Trip.Id);
        }
    }
}
