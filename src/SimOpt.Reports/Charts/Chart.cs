using ScottPlot;

namespace SimOpt.Reports;

/// <summary>
/// A chart in the report's style. Layers are drawn in the order in which they are added, and those with a name are in
/// the legend. Points that are not finite are left out.
/// </summary>
internal sealed class Chart(string title, Axis x, Axis y) : IBlock
{
    public const int LineHeight = 12;

    private readonly List<Series> layers = [];
    private readonly List<ChartLabel> labels = [];

    public string Title => title;

    public Axis X => x;

    public Axis Y => y;

    /// <summary>A second vertical axis, for the layers that <see cref="OnRightAxis"/> moves to it.</summary>
    public Axis? Right { get; init; }

    /// <summary>How to read the chart, in a sentence or two.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The height of the area that holds the data, in pixels.</summary>
    public int Height { get; init; } = 210;

    public IReadOnlyList<Series> Layers => layers;

    public IReadOnlyList<ChartLabel> Labels => labels;

    /// <summary>A height that gives each of so many rows room, yet fits a printed page.</summary>
    public static int HeightFor(int rows) => Math.Clamp(rows * 20, 40, Math.Clamp(rows * LineHeight, 520, 1200));

    /// <summary>A size at which so many dots stay apart.</summary>
    public static float DotSizeFor(int dots) =>
        dots <= 200 ? 6
        : dots <= 1000 ? 4
        : 3;

    /// <summary>The most pixels that a label takes, near enough; the reader's browser picks the font.</summary>
    public static double TextWidth(string text) => 7.0 * Plain.Width(text);

    public Chart Line(string? name, IEnumerable<(double X, double Y)> points, string colour, bool dashed = false) =>
        Add(name, colour, dashed ? Swatch.Dashes : Swatch.Line, points, (plot, places) =>
        {
            var line = plot.Add.ScatterLine(places, Color.FromHex(colour));
            line.LineWidth = dashed ? 1.5f : 2;
            line.LinePattern = dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
            return line;
        });

    /// <summary>A line on which each value holds until the next point.</summary>
    public Chart Steps(string? name, IEnumerable<(double X, double Y)> points, string colour, bool dashed = false) =>
        Line(name, Stairs([.. points]), colour, dashed);

    /// <summary>As <see cref="Steps"/>, filled down to zero.</summary>
    public Chart Area(string? name, IEnumerable<(double X, double Y)> points, string colour) =>
        Band(name, Stairs([.. points]).Select(p => (p.X, 0.0, p.Y)), colour);

    /// <summary>
    /// The area between two lines. Give it a <see cref="Palette.Faint"/> colour if it covers other layers.
    /// </summary>
    public Chart Band(string? name, IEnumerable<(double X, double Low, double High)> points, string colour)
    {
        var all = points.Where(p => double.IsFinite(p.Low + p.High)).ToList();
        return Add(
            name,
            colour,
            Swatch.Fill,
            all.Select(p => (p.X, p.Low)).Concat(all.Select(p => (p.X, p.High)).Reverse()),
            (plot, places) =>
            {
                var band = plot.Add.Polygon(places);
                (band.FillColor, band.LineWidth) = (Color.FromHex(colour), 0);
                return band;
            }
        );
    }

    public Chart Dots(string? name, IEnumerable<(double X, double Y)> points, string colour, float size = 6) =>
        Add(name, colour, Swatch.Dot, points, (plot, places) =>
            plot.Add.Markers(places, MarkerShape.FilledCircle, size, Color.FromHex(colour))
        );

    /// <summary>Bars, the bars of a Gantt chart, or cells of a heat map.</summary>
    public Chart Boxes(string? name, IEnumerable<Box> boxes, string colour)
    {
        var all = boxes
            .Where(box =>
                !double.IsNaN(box.FromX) && !double.IsNaN(box.ToX) && !double.IsNaN(box.FromY) && !double.IsNaN(box.ToY)
            )
            .ToList();
        if (all.Count > 0)
        {
            layers.Add(
                new Series(
                    name,
                    colour,
                    Swatch.Fill,
                    [.. all.SelectMany(box => new[] { (box.FromX, box.FromY), (box.ToX, box.ToY) })],
                    plot => plot.Add.Plottable(new BoxPlottable(all, Color.FromHex(colour)))
                )
            );
        }

        return this;
    }

    /// <summary>Faint stripes from top to bottom, such as the cars' windows.</summary>
    public Chart Shade(string? name, IEnumerable<(double From, double To)> spans, string colour) =>
        Boxes(
            name,
            spans.Select(s => new Box(s.From, s.To, double.NegativeInfinity, double.PositiveInfinity)),
            Palette.Faint(colour, 0.16)
        );

    /// <summary>A dashed line across the chart, such as a limit or a target.</summary>
    public Chart Level(string? name, double value, string colour)
    {
        layers.Add(
            new Series(name, colour, Swatch.Dashes, [(double.NaN, value)], plot =>
                plot.Add.HorizontalLine(value, 1.5f, Color.FromHex(colour), LinePattern.DenselyDashed)
            )
        );
        return this;
    }

    public Chart Label(ChartLabel label)
    {
        labels.Add(label);
        return this;
    }

    /// <summary>Adds layers that are read against <see cref="Right"/>.</summary>
    public Chart OnRightAxis(Action<Chart> add)
    {
        var first = layers.Count;
        add(this);
        for (var i = first; i < layers.Count; i++)
            layers[i] = layers[i] with { OnRightAxis = true };
        return this;
    }

    /// <summary>The chart as an SVG image that stands alone.</summary>
    public Markup ToSvg() => new ChartFrame(this).ToSvg();

    public Markup ToHtml() => Markup.Of($"<figure>{ToSvg()}<figcaption>{Caption}</figcaption></figure>");

    private static IEnumerable<(double X, double Y)> Stairs(List<(double X, double Y)> points) =>
        points.SelectMany((point, i) => i == 0 ? [point] : new[] { (point.X, points[i - 1].Y), point });

    private Chart Add(
        string? name,
        string colour,
        Swatch swatch,
        IEnumerable<(double X, double Y)> points,
        Func<Plot, Coordinates[], IPlottable> draw
    )
    {
        var finite = points.Where(p => double.IsFinite(p.X + p.Y)).ToList();
        if (finite.Count > 0)
            layers.Add(
                new Series(name, colour, swatch, finite, plot =>
                    draw(plot, [.. finite.Select(p => new Coordinates(p.X, p.Y))])
                )
            );
        return this;
    }
}
