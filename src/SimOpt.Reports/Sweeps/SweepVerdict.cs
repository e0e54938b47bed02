namespace SimOpt.Reports;

/// <summary>Says what a sweep covered and found, and why some of its points have no figures.</summary>
internal static class SweepVerdict
{
    /// <summary>More would not fit a terminal's width.</summary>
    private const int MostFigureColumns = 5;

    /// <summary>More would push the charts off the report's first screens; the CSV file has them all.</summary>
    private const int MostRows = 20;

    public static Verdict Of(SweepView view, Shard? shard, int resumed, bool isCutShort)
    {
        var (done, all) = (view.Points.Count, view.Outline.Fingerprints.Count);
        var keys = Show.List(view.Outline.Vary.Select(view.ShortKey));
        var headline =
            isCutShort ? $"The sweep was stopped after {Show.Count(done, "point")}. The same command resumes it."
            : shard is not null
                ? $"Shard {shard} has {Show.Number(done, 0)} of the {Show.Count(all, "point")} over {keys}. "
                    + "Merge the shards for the whole table."
            : $"The sweep covers {Show.Count(all, "point")} over {keys}.";
        var amiss = view
            .Points.Where(point => point.Status != PointStatus.Ok)
            .CountBy(point => point.Status)
            .Select(status => $"{Words(status.Key)} at {Show.Count(status.Value, "point")}")
            .ToList();
        var unknown = view.FigureColumns.Count == 0 ? [] : view.Outline.Show.Except(view.FigureColumns);
        string?[] points =
        [
            BestPoint.Of(view),
            amiss.Count > 0
                ? $"{MetricLabel.Words(Show.List(amiss))}; the report and the table give each cause."
                : null,
            view.Outline.Method,
            resumed > 0 ? $"An earlier run of the same inputs had finished {Show.Count(resumed, "point")}." : null,
            .. unknown.Select(column =>
                $"There is no column {Wording.Quote(column)} to show. {Wording.Suggest(column, view.FigureColumns)}"
            ),
        ];
        return new Verdict(isCutShort ? Tone.Doubtful : Tone.Neutral, headline)
        {
            Points = [.. points.OfType<string>()],
            Tables = done > 0 ? [Table(view)] : [],
        };
    }

    public static Section Causes(SweepView view)
    {
        var table = new TextTable("Point", "Outcome", "Cause").Rows(
            view.Points.Where(point => point.Cause is not null),
            point => [view.Describe(point), Words(point.Status), point.Cause!]
        );
        return new Section("Points with something amiss", table.IsEmpty ? [] : [table]);
    }

    private static string Words(PointStatus status) =>
        status switch
        {
            PointStatus.MissedTarget => "target not met",
            PointStatus.BrokenRule => "rule broken",
            PointStatus.Infeasible => "no plan",
            PointStatus.Invalid => "invalid values",
            _ => "",
        };

    private static TextTable Table(SweepView view)
    {
        var columns = view.Shown.Take(MostFigureColumns).ToList();
        return new TextTable([.. view.Outline.Vary.Select(view.ShortKey), .. columns, ""]) { MostRows = MostRows }.Rows(
            view.Points,
            point =>
                [.. point.Values, .. columns.Select(column => view.CellWithMargin(point, column)), Words(point.Status)]
        );
    }
}
