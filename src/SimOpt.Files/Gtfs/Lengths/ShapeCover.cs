namespace SimOpt.Files;

/// <summary>The stretch of a shape that a trip covers.</summary>
/// <param name="FoundBy">What shows it.</param>
/// <param name="ShapeKm">The length of the whole shape.</param>
/// <param name="AlongKm">The length of the stretch.</param>
/// <param name="BeyondKm">The straight lines to stops that lie before the shape's start or past its end.</param>
internal sealed record ShapeCover(CoverEvidence FoundBy, double ShapeKm, double AlongKm, double BeyondKm = 0)
{
    /// <summary>A stop this near to a shape's end is at that end.</summary>
    private const double AtEndKm = 0.1;

    public double Km => AlongKm + BeyondKm;

    /// <summary>Whether the stops' positions put the first of them some way along the shape.</summary>
    public bool StartsMidway { get; private init; }

    /// <summary>Null if the trip does not run along the shape.</summary>
    public static ShapeCover? Of(Journey journey, FeedShape shape) =>
        ByDistanceColumn(journey, shape) ?? EndToEnd(journey, shape) ?? ByPositions(journey, shape);

    private static ShapeCover? ByDistanceColumn(Journey journey, FeedShape shape)
    {
        var start = float.IsNaN(journey.Calls[0].Travelled) ? 0 : journey.Calls[0].Travelled;
        var first = shape.Locate(journey.First.Position, start);
        var last = shape.Locate(journey.Last.Position, journey.Calls[^1].Travelled);
        var km = last?.AlongKm - first?.AlongKm;

        // A column of zeros would put both ends of a loop at its start.
        return km > journey.StraightKm / 2 ? new ShapeCover(CoverEvidence.DistanceColumn, shape.Km, km.Value) : null;
    }

    private static ShapeCover? EndToEnd(Journey journey, FeedShape shape)
    {
        bool Joins(Position from, Position to) =>
            journey.First.Position.KmTo(from) <= AtEndKm && journey.Last.Position.KmTo(to) <= AtEndKm;
        var isWhole = Joins(shape.Start, shape.End) || Joins(shape.End, shape.Start);
        return isWhole ? new ShapeCover(CoverEvidence.Ends, shape.Km, shape.Km) : null;
    }

    private static ShapeCover? ByPositions(Journey journey, FeedShape shape)
    {
        // A loop with no stop on the way would fit anywhere, in no distance.
        if (journey.StraightKm <= AtEndKm)
            return new ShapeCover(CoverEvidence.Positions, shape.Km, shape.Km);
        var match = ShapeMatcher.Match(shape, [.. journey.Calls.Select(call => call.Stop!.Position)]);
        if (match is null || !Array.Exists(match, point => point.IsOnShape))
            return null;

        // The trip joins the shape after the last of its leading stops that are off it, and leaves it likewise.
        var joins = Math.Max(0, Array.FindIndex(match, point => point.IsOnShape) - 1);
        var leaves = Math.Min(match.Length - 1, Array.FindLastIndex(match, point => point.IsOnShape) + 1);
        static double Gap(ShapePoint point) => point.IsOnShape ? 0 : point.OffKm;
        var kmBefore = Call.StraightKm(journey.Calls.Take(joins + 1)) + Gap(match[joins]);
        var kmAfter = Gap(match[leaves]) + Call.StraightKm(journey.Calls.Skip(leaves));
        var alongKm = match[leaves].AlongKm - match[joins].AlongKm;
        return new ShapeCover(CoverEvidence.Positions, shape.Km, alongKm, kmBefore + kmAfter)
        {
            StartsMidway = match[0].AlongKm > ShapePoint.NearKm,
        };
    }
}
