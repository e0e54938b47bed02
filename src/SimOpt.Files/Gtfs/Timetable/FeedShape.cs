namespace SimOpt.Files;

/// <summary>
/// The path of a trip on the map. Its length comes from its points, so the feed's unit of distance does not matter.
/// </summary>
internal sealed class FeedShape
{
    /// <summary>A shape that passes a stop twice, as a loop does, comes about this near both times.</summary>
    private const double SamePassKm = 0.1;

    private readonly Position[] points;
    private readonly double[] kmAt;

    private FeedShape(Position[] points)
    {
        (this.points, kmAt) = (points, new double[points.Length]);
        for (var i = 1; i < points.Length; i++)
            kmAt[i] = kmAt[i - 1] + points[i - 1].KmTo(points[i]);
    }

    public double Km => kmAt[^1];

    /// <summary>Streams <c>shapes.txt</c> and keeps the shapes asked for.</summary>
    public static Dictionary<string, FeedShape> Read(Feed feed, IEnumerable<string> ids)
    {
        using var table = feed.OpenTable("shapes.txt");
        if (table is null)
            return [];
        var rows = ids.Where(id => id.Length > 0)
            .Distinct()
            .ToDictionary(id => id, _ => new List<(double Sequence, Position Point)>());
        var (id, sequence, latitude, longitude) = (
            table.Find("shape_id"),
            table.Find("shape_pt_sequence"),
            table.Find("shape_pt_lat"),
            table.Find("shape_pt_lon")
        );
        while (table.Next())
        {
            if (
                table.TryLookUp(id, rows, out var own)
                && Position.From(table.Number(latitude), table.Number(longitude)) is { } point
            )
                own.Add((table.Number(sequence) ?? own.Count, point));
        }

        return rows.Where(shape => shape.Value.Count >= 2)
            .ToDictionary(
                shape => shape.Key,
                shape => new FeedShape([.. shape.Value.OrderBy(row => row.Sequence).Select(row => row.Point)])
            );
    }

    /// <summary>The km from where it first passes one point to where it last passes another.</summary>
    public double KmBetween(Position from, Position to) => Passes(to).Max() - Passes(from).Min();

    private IEnumerable<double> Passes(Position stop)
    {
        var feet = Enumerable.Range(1, points.Length - 1).Select(i => Foot(i, stop)).ToList();
        var nearest = feet.Min(foot => foot.OffKm);
        return feet.Where(foot => foot.OffKm <= nearest + SamePassKm).Select(foot => foot.AlongKm);
    }

    /// <summary>The nearest point to a stop on the segment that ends at a point.</summary>
    private (double AlongKm, double OffKm) Foot(int end, Position stop)
    {
        var (leg, offset, length) = (
            points[end - 1].Offset(points[end]),
            points[end - 1].Offset(stop),
            kmAt[end] - kmAt[end - 1]
        );
        var share =
            length > 0 ? Math.Clamp((offset.East * leg.East + offset.North * leg.North) / (length * length), 0, 1) : 0;
        return (
            kmAt[end - 1] + share * length,
            double.Hypot(offset.East - share * leg.East, offset.North - share * leg.North)
        );
    }
}
