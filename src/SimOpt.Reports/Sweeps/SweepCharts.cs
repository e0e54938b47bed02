namespace SimOpt.Reports;

/// <summary>
/// Draws each shown figure against the key with most values. The next key gives a line for each of its values, or the
/// rows of a heat map if it has many. Further keys give a chart for each combination.
/// </summary>
internal sealed class SweepCharts
{
    private const int MostLines = 4;
    private const int MostPanels = 12;
    private const int MostLabelledColumns = 14;
    private const int Shades = 24;

    private readonly SweepView view;
    private readonly int across;
    private readonly int? down;
    private readonly int[] others;

    public SweepCharts(SweepView view)
    {
        this.view = view;
        var keys = view
            .Outline.Vary.Index()
            .OrderByDescending(axis => axis.Item.Values.Count)
            .Select(axis => axis.Index)
            .ToList();
        var changing = keys.Skip(1).Where(key => Values(key).Count > 1).ToList();
        (across, down, others) = (keys[0], changing.Count > 0 ? changing[0] : null, [.. changing.Skip(1)]);
    }

    public Section Section()
    {
        var panels = view
            .Points.GroupBy(point => string.Concat(others.Select(key => $", {Name(key)} = {point.Values[key]}")))
            .ToList();
        var charts = view.Shown.SelectMany(column =>
            panels
                .Take(MostPanels)
                .Select(panel =>
                    down is { } rows && Values(rows).Count > MostLines
                        ? HeatMap(column, panel, rows)
                        : Lines(column, panel)
                )
        );
        IBlock[] omitted =
            panels.Count > MostPanels
                ?
                [
                    new Paragraph(
                        $"The charts show the first {MostPanels} of "
                            + $"{Show.Count(panels.Count, "combination")} of the other keys."
                    ),
                ]
                : [];
        return new Section("Charts", [.. omitted, .. charts]);
    }

    private IReadOnlyList<string> Values(int key) => view.Outline.Vary[key].Values;

    private string Name(int key) => view.ShortKey(view.Outline.Vary[key]);

    private int Place(SweepPoint point, int key) => Values(key).TakeWhile(value => value != point.Values[key]).Count();

    private Axis Categories(int key) => Axis.Categories(view.Outline.Vary[key].Key, Values(key));

    private Chart Lines(string column, IGrouping<string, SweepPoint> panel)
    {
        var numbers = Values(across).Select(SweepView.NumberIn).ToList();
        var isNumeric = !numbers.Contains(null);
        double X(SweepPoint point) => isNumeric ? (double)numbers[Place(point, across)]!.Value : Place(point, across);

        var figures = panel.Select(point => point.FigureOrNaN(column)).Where(double.IsFinite).ToList();
        var hasIntervals = view.FigureColumns.Contains(column + SweepView.Low);
        var label = view.Label(column);
        var x = isNumeric
            ? Axis.Number(view.Outline.Vary[across].Key) with
            {
                Whole = numbers.All(number => decimal.IsInteger(number!.Value)),
            }
            : Categories(across);
        var y = label.IsShare
            ? Axis.Share(label.Heading)
            : Axis.Number(label.Heading) with
            {
                Whole = figures.All(double.IsInteger),
            };
        var chart = new Chart(label.Title + panel.Key, x, y)
        {
            Caption =
                (hasIntervals ? "Bands are 95% confidence intervals. " : "")
                + (figures.Count < panel.Count() ? "A point with no figure breaks its line." : ""),
        };
        foreach (var series in panel.GroupBy(point => down is { } key ? Place(point, key) : 0))
        {
            var (name, colour) = (
                down is { } key ? $"{Name(key)} = {Values(key)[series.Key]}" : null,
                Palette.Series(series.Key)
            );
            foreach (var stretch in Stretches(series.OrderBy(X), column))
            {
                var interval = stretch.Select(p =>
                    (X(p), p.FigureOrNaN(column + SweepView.Low), p.FigureOrNaN(column + SweepView.High))
                );
                var points = stretch.Select(point => (X(point), point.Figures[column])).ToList();
                chart
                    .Band(null, interval, Palette.Faint(colour))
                    .Line(name, points, colour)
                    .Dots(null, points, colour, Chart.DotSizeFor(panel.Count()));
            }
        }

        // An axis fitted to the figures alone would hide the points at its ends that have none.
        var gaps = panel
            .Where(point => !point.Figures.ContainsKey(column))
            .Select(point => (X(point), figures.DefaultIfEmpty().Min()));
        return chart.Dots("No figure at this value", gaps, Palette.Faint(Palette.Grey, 0.6), 9);
    }

    private static IEnumerable<List<SweepPoint>> Stretches(IEnumerable<SweepPoint> points, string column)
    {
        List<List<SweepPoint>> stretches =
        [
            [],
        ];
        foreach (var point in points)
        {
            if (point.Figures.ContainsKey(column))
                stretches[^1].Add(point);
            else
                stretches.Add([]);
        }

        return stretches.Where(stretch => stretch.Count > 0);
    }

    private Chart HeatMap(string column, IGrouping<string, SweepPoint> panel, int rows)
    {
        // One scale for all the panels of a figure, so that they can be compared.
        var known = view
            .Points.Where(point => point.Figures.ContainsKey(column))
            .OrderBy(point => point.Figures[column])
            .ToList();
        var (least, most) = (known[0].Figures[column], known[^1].Figures[column]);
        double Shade(SweepPoint point) =>
            most > least ? Math.Round((point.Figures[column] - least) / (most - least) * Shades) / Shades : 0.5;
        Box Cell(SweepPoint point) =>
            new(
                Place(point, across) - 0.5,
                Place(point, across) + 0.5,
                Place(point, rows) - 0.5,
                Place(point, rows) + 0.5
            );

        var chart = new Chart(
            view.Label(column).Heading + panel.Key,
            Categories(across),
            Axis.Categories(Name(rows), Values(rows))
        )
        {
            Height = Math.Max(210, Chart.HeightFor(Values(rows).Count)),
            Caption = $"From dark, {view.Cell(known[0], column)}, to light, {view.Cell(known[^1], column)}.",
        };
        var filled = panel.ToLookup(point => point.Figures.ContainsKey(column));
        chart.Boxes("No figure", filled[false].Select(Cell), Palette.Faint(Palette.Grey, 0.3));
        foreach (var shade in filled[true].GroupBy(Shade))
            chart.Boxes(null, shade.Select(Cell), Palette.Ramp(shade.Key));
        foreach (var point in Values(across).Count <= MostLabelledColumns ? filled[true] : [])
        {
            var colour = Shade(point) < 0.55 ? "#FFFFFF" : Palette.Ink;
            chart.Label(
                new ChartLabel(Place(point, across), Place(point, rows), view.Cell(point, column))
                {
                    Centred = true,
                    Colour = colour,
                }
            );
        }

        return chart;
    }
}
