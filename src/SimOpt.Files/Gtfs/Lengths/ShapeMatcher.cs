namespace SimOpt.Files;

/// <summary>
/// Lays a trip's stops along a shape in their order, as near to it as they can be. The order tells which pass of a
/// shape that loops or doubles back is meant.
/// </summary>
internal static class ShapeMatcher
{
    /// <summary>What a km of the stretch counts beside a km off the shape. Of equal fits, the shortest wins.</summary>
    private const double LengthWeight = 0.005;

    /// <summary>Two stops this near may be drawn in the wrong order.</summary>
    private const double BacktrackKm = 0.05;

    /// <summary>How much better the stops must fit for a shape to be taken as drawn backwards.</summary>
    private const double ReversalKm = 0.25;

    /// <summary>The place of each stop; null if they fit in neither direction.</summary>
    public static ShapePoint[]? Match(FeedShape shape, IReadOnlyList<Position> stops)
    {
        var isLoop = shape.Start.KmTo(shape.End) <= ShapePoint.NearKm;
        var path = isLoop ? shape.Twice() : shape;
        var forwards = MatchForwards(path, stops);
        var backwards = MatchForwards(path.Reversed(), stops);
        return OffKm(backwards) + ReversalKm < OffKm(forwards) ? backwards : forwards;
    }

    private static double OffKm(ShapePoint[]? match) => match?.Sum(point => point.OffKm) ?? double.PositiveInfinity;

    /// <summary>A dynamic program over the stops, whose state is the segment on which the latest one lies.</summary>
    private static ShapePoint[]? MatchForwards(FeedShape shape, IReadOnlyList<Position> stops)
    {
        ShapePoint[] Beside(Position stop) =>
            [.. Enumerable.Range(0, shape.Segments).Select(segment => shape.Nearest(segment, stop))];

        var points = Beside(stops[0]);
        var costs = Array.ConvertAll(points, point => point.OffKm - LengthWeight * point.AlongKm);
        var segmentsBefore = new int[stops.Count][];
        for (var stop = 1; stop < stops.Count; stop++)
        {
            var nextPoints = Beside(stops[stop]);
            (costs, segmentsBefore[stop]) = Extend(costs, points, nextPoints);
            points = nextPoints;
        }

        var chosen = Enumerable
            .Range(0, shape.Segments)
            .MinBy(segment => costs[segment] + LengthWeight * points[segment].AlongKm);
        if (double.IsInfinity(costs[chosen]))
            return null;
        var match = new ShapePoint[stops.Count];
        for (var stop = stops.Count - 1; stop >= 0; stop--)
        {
            match[stop] = shape.Nearest(chosen, stops[stop]);
            if (stop > 0)
                chosen = segmentsBefore[stop][chosen];
        }

        return match;
    }

    /// <summary>
    /// For each segment, the least cost with the next stop on it, and the segment of the stop before.
    /// </summary>
    private static (double[] Costs, int[] SegmentsBefore) Extend(
        double[] costs,
        ShapePoint[] points,
        ShapePoint[] nextPoints
    )
    {
        var nextCosts = new double[costs.Length];
        var segmentsBefore = new int[costs.Length];
        var bestEarlier = (Cost: double.PositiveInfinity, Segment: 0);
        for (var segment = 0; segment < costs.Length; segment++)
        {
            var here = (Cost: costs[segment], Segment: segment);
            var goesForwards = nextPoints[segment].AlongKm >= points[segment].AlongKm - BacktrackKm;
            var before = goesForwards && here.Cost < bestEarlier.Cost ? here : bestEarlier;
            nextCosts[segment] = before.Cost + nextPoints[segment].OffKm;
            segmentsBefore[segment] = before.Segment;
            if (here.Cost < bestEarlier.Cost)
                bestEarlier = here;
        }

        return (nextCosts, segmentsBefore);
    }
}
