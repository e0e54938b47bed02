using System.Globalization;

namespace SimOpt.Reports;

/// <summary>A sweep's points as a table and as the figures worth charting.</summary>
internal sealed class SweepView
{
    public const string Low = "_low";
    public const string High = "_high";

    private const int MostShown = 8;

    /// <summary>The figures that matter most, where the command gives them and they change.</summary>
    private static readonly string[] MainFigures =
    [
        "objective",
        "vehicles",
        Metric.OnTimeShare,
        Metric.CleanDayShare,
        "corridor_battery_kwh",
        "corridor_chargers",
        "corridor_stops",
        "corridor_headway_minutes",
        "energy_kwh",
        "cost_electricity",
        Metric.CarWaitMinutes,
        Metric.TurnedAwayShare,
        Metric.CarRevenue,
        Metric.ChargerUtilization,
    ];

    public SweepView(SweepOutline outline, IReadOnlyList<SweepPoint> points)
    {
        (Outline, Points) = (outline, points);
        FigureColumns = [.. points.SelectMany(point => point.Figures.Keys).Distinct()];
        TextColumns = [.. points.SelectMany(point => point.Texts.Keys).Distinct()];
        var main = MainFigures.Intersect(FigureColumns).ToList();
        var changing = main.Where(column =>
            points.Where(p => p.Figures.ContainsKey(column)).DistinctBy(p => p.Figures[column]).Skip(1).Any()
        );
        var chosen = outline.Show.Intersect(FigureColumns).ToList();
        Shown = chosen.Count > 0 ? chosen : [.. main.Take(1).Union(changing).Take(MostShown)];
    }

    public SweepOutline Outline { get; }

    public IReadOnlyList<SweepPoint> Points { get; }

    public IReadOnlyList<string> FigureColumns { get; }

    public IReadOnlyList<string> TextColumns { get; }

    public IReadOnlyList<string> Shown { get; }

    public IEnumerable<string> Header =>
        [
            "point",
            .. Outline.Vary.Select(axis => axis.Key),
            "status",
            "cause",
            .. FigureColumns,
            .. TextColumns,
            "seconds",
        ];

    public IEnumerable<IEnumerable<object?>> Rows =>
        Points.Select(point =>
            (object?[])
                [
                    point.Number,
                    .. point.Values.Select(value => NumberIn(value) ?? (object)value),
                    point.Status,
                    point.Cause,
                    .. FigureColumns.Select(column => (object)point.FigureOrNaN(column)),
                    .. TextColumns.Select(point.Texts.GetValueOrDefault),
                    Math.Round(point.Seconds, 2),
                ]
        );

    public static decimal? NumberIn(string value) =>
        decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The point's values, such as <c>battery_kwh = 12, chargers = 3</c>.</summary>
    public string Describe(SweepPoint point) =>
        string.Join(", ", Outline.Vary.Zip(point.Values, (axis, value) => $"{ShortKey(axis)} = {value}"));

    /// <summary>The key's last part, if that tells it from the others.</summary>
    public string ShortKey(SweepAxis axis)
    {
        static string Last(SweepAxis axis) => axis.Key[(axis.Key.LastIndexOf('.') + 1)..];
        return Outline.Vary.Count(other => Last(other) == Last(axis)) == 1 ? Last(axis) : axis.Key;
    }

    public MetricLabel Label(string column) =>
        column switch
        {
            "objective" or "lower_bound" => new(MetricLabel.Words(column), Outline.Currency),
            _ when column.StartsWith("cost_", StringComparison.Ordinal) => new(
                $"Cost: {CostSection.Name(column[5..])}",
                Outline.Currency
            ),
            _ => MetricLabel.Of(
                column.StartsWith("corridor_", StringComparison.Ordinal) ? column[9..] : column,
                Outline.Currency
            ),
        };

    /// <summary>The figure, and the larger side of its interval if it has one.</summary>
    public string CellWithMargin(SweepPoint point, string column)
    {
        var mean = point.FigureOrNaN(column);
        var margin = Math.Max(point.FigureOrNaN(column + High) - mean, mean - point.FigureOrNaN(column + Low));
        var shown = Label(column).IsShare ? Show.Number(100 * margin, 1) : Show.Number(margin);
        return Cell(point, column) + (margin > 0 ? $" ± {shown}" : "");
    }

    public string Cell(SweepPoint point, string column) =>
        Label(column).IsShare ? Show.Percent(point.FigureOrNaN(column)) : Show.Number(point.FigureOrNaN(column));
}
