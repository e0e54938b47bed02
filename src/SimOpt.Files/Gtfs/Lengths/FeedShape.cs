namespace SimOpt.Files;

/// <summary>
/// The path of a trip on the map. Its length comes from its points, so the feed's unit of distance does not matter.
/// Segment <c>i</c> runs from point <c>i</c> to point <c>i + 1</c>.
/// </summary>
internal sealed class FeedShape
{
    private readonly Position[] points;
    private readonly double[] kmAt;

    /// <summary>The km in a degree of longitude on each segment. Every stop is held against every segment.</summary>
    private readonly double[] kmPerDegreeEast;

    /// <summary>Each point's <c>shape_dist_traveled</c>; null unless all have one, and they never fall.</summary>
    private readonly float[]? travelledAt;

    private FeedShape(Position[] points, float[]? travelled)
    {
        this.points = points;
        kmAt = new double[points.Length];
        for (var i = 1; i < points.Length; i++)
            kmAt[i] = kmAt[i - 1] + points[i - 1].KmTo(points[i]);
        kmPerDegreeEast = [.. points.Zip(points.Skip(1), Position.KmPerDegreeEast)];
        var rises = travelled?.Zip(travelled.Skip(1)).All(pair => pair.First <= pair.Second) == true;
        travelledAt = rises && travelled![^1] > travelled[0] ? travelled : null;
    }

    public double Km => kmAt[^1];

    public int Segments => points.Length - 1;

    public Position Start => points[0];

    public Position End => points[^1];

    /// <summary>Streams <c>shapes.txt</c> and keeps the shapes asked for.</summary>
    public static Dictionary<string, FeedShape> Read(Feed feed, IEnumerable<string> ids)
    {
        using var table = feed.OpenTable("shapes.txt");
        if (table is null)
            return [];
        var rowsByShape = ids.Where(id => id.Length > 0).Distinct().ToDictionary(id => id, _ => new List<Row>());
        var id = table.Find("shape_id");
        var sequence = table.Find("shape_pt_sequence");
        var latitude = table.Find("shape_pt_lat");
        var longitude = table.Find("shape_pt_lon");
        var travelled = table.Find("shape_dist_traveled");
        while (table.Next())
        {
            if (!table.TryLookUp(id, rowsByShape, out var rows))
                continue;
            if (Position.From(table.Number(latitude), table.Number(longitude)) is not { } point)
                continue;
            var distance = (float)(table.Number(travelled) ?? double.NaN);
            rows.Add(new Row(table.Number(sequence) ?? rows.Count, point, distance));
        }

        var shapes = new Dictionary<string, FeedShape>();
        foreach (var (shape, rows) in rowsByShape.Where(shape => shape.Value.Count >= 2))
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            var ordered = rows.OrderBy(row => row.Sequence).ToList();
            shapes[shape] = new FeedShape(
                [.. ordered.Select(row => row.Point)],
                [.. ordered.Select(row => row.Travelled)]
            );
        }

        return shapes;
    }

    public FeedShape Reversed() => new([.. Enumerable.Reverse(points)], null);

    /// <summary>Two laps of a loop, on which a trip may pass the point where the shape begins.</summary>
    public FeedShape Twice() => new([.. points, .. points], null);

    /// <summary>The nearest point to a stop on one segment.</summary>
    public ShapePoint Nearest(int segment, Position stop)
    {
        var leg = points[segment].Offset(points[segment + 1], kmPerDegreeEast[segment]);
        var offset = points[segment].Offset(stop, kmPerDegreeEast[segment]);
        var legKm = kmAt[segment + 1] - kmAt[segment];
        var projected = offset.East * leg.East + offset.North * leg.North;
        var share = legKm > 0 ? Math.Clamp(projected / (legKm * legKm), 0, 1) : 0;
        var (offEast, offNorth) = (offset.East - share * leg.East, offset.North - share * leg.North);
        return new ShapePoint(kmAt[segment] + share * legKm, Math.Sqrt(offEast * offEast + offNorth * offNorth));
    }

    /// <summary>
    /// Where a call's <c>shape_dist_traveled</c> puts it. Null if it or the shape has none, or if the stop is not
    /// there, as when the two files differ in their units.
    /// </summary>
    public ShapePoint? Locate(Position stop, float travelled)
    {
        if (travelledAt is null || float.IsNaN(travelled))
            return null;
        var found = Array.BinarySearch(travelledAt, travelled);
        var segment = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Segments - 1);
        var span = travelledAt[segment + 1] - travelledAt[segment];
        var share = span > 0 ? (travelled - travelledAt[segment]) / span : 0;
        var statedKm = kmAt[segment] + share * (kmAt[segment + 1] - kmAt[segment]);
        var nearest = Nearest(segment, stop);
        return nearest.IsOnShape && Math.Abs(nearest.AlongKm - statedKm) <= ShapePoint.NearKm ? nearest : null;
    }

    private readonly record struct Row(double Sequence, Position Point, float Travelled);
}
