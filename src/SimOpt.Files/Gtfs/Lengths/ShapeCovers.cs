namespace SimOpt.Files;

/// <summary>Finds the stretch of its shape that each journey covers.</summary>
internal static class ShapeCovers
{
    /// <summary>
    /// A shape often goes on from the end stop to the stand where the bus waits. A remainder within both these limits
    /// is taken for that, and is driven.
    /// </summary>
    private const double MostRunOutShare = 0.1;
    private const double MostRunOutKm = 2;

    /// <summary>Trips whose stretches differ by less cover the same one.</summary>
    private const double SameStretchKm = 0.1;

    /// <summary>The covers by trip id, for those journeys that run along a shape.</summary>
    public static Dictionary<string, ShapeCover> Find(Feed feed, List<Journey> journeys)
    {
        var shapes = FeedShape.Read(feed, journeys.Select(journey => journey.Trip.Shape));
        var covers = new Dictionary<string, ShapeCover>();
        foreach (var users in journeys.GroupBy(journey => journey.Trip.Shape))
        {
            if (!shapes.TryGetValue(users.Key, out var shape))
                continue;
            var patterns = new List<(IEnumerable<Journey> Journeys, ShapeCover Cover)>();
            foreach (var pattern in users.GroupBy(PatternOf))
            {
                feed.Cancellation.ThrowIfCancellationRequested();
                if (ShapeCover.Of(pattern.First(), shape) is { } cover)
                    patterns.Add((pattern, cover));
            }

            var longestKm = patterns.Select(pattern => pattern.Cover.AlongKm).DefaultIfEmpty().Max();
            foreach (var (alike, cover) in patterns)
            {
                var driven = WithRunOut(cover, longestKm);
                foreach (var journey in alike)
                    covers[journey.Trip.Id] = driven;
            }
        }

        return covers;
    }

    /// <summary>Journeys that agree in these call at the same stops, so that one of them is measured for all.</summary>
    private static (FeedStop, FeedStop, double, float, float) PatternOf(Journey journey) =>
        (journey.First, journey.Last, journey.StraightKm, journey.Calls[0].Travelled, journey.Calls[^1].Travelled);

    /// <summary>Where another trip goes farther along the shape, the remainder is that trip's and no run-out.</summary>
    private static ShapeCover WithRunOut(ShapeCover cover, double longestKm)
    {
        var remainderKm = cover.ShapeKm - cover.AlongKm;
        var isRunOut =
            remainderKm > 0
            && remainderKm <= Math.Min(MostRunOutShare * cover.ShapeKm, MostRunOutKm)
            && cover.AlongKm >= longestKm - SameStretchKm;
        return isRunOut ? cover with { AlongKm = cover.ShapeKm } : cover;
    }
}
