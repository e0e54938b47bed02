namespace SimOpt.Reports;

/// <summary>Lays out a chart as SVG: title, legend, grid, axes and labels around its <see cref="DataLayer"/>.</summary>
internal sealed class ChartFrame
{
    private const int Width = 920;
    private const int TitleHeight = 24;
    private const int LegendLine = 19;
    private const int BottomMargin = 42;
    private const int AxisTitleRoom = 30;
    private const string GridColour = "#E4E8ED";
    private const string TickColour = "#505B6B";

    private readonly Chart chart;
    private readonly Scale x;
    private readonly Scale y;
    private readonly Scale right;
    private readonly int left;
    private readonly int dataWidth;

    public ChartFrame(Chart chart)
    {
        IEnumerable<double> Heights(bool onRight) =>
            chart.Layers.Where(l => l.OnRightAxis == onRight).SelectMany(l => l.Points).Select(p => p.Y);
        this.chart = chart;
        y = chart.Y.Fit(Heights(onRight: false), chart.Height, vertical: true);
        right = chart.Right?.Fit(Heights(onRight: true), chart.Height, vertical: true) ?? y;

        // The same margins for most charts, so that their times of day line up down the page.
        left = Math.Max(76, (int)y.WidestLabel + AxisTitleRoom);
        dataWidth = Width - left - Math.Max(60, chart.Right is null ? 0 : (int)right.WidestLabel + AxisTitleRoom);
        x = chart.X.Fit(chart.Layers.SelectMany(layer => layer.Points).Select(p => p.X), dataWidth, vertical: false);
    }

    public Markup ToSvg()
    {
        var (legend, legendHeight) = Legend();
        var top = TitleHeight + legendHeight + 10;
        var height = top + chart.Height + BottomMargin;
        return Markup
            .Of($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" ")
            .Add($"width=\"{Width}\" height=\"{height}\" role=\"img\" aria-label=\"{chart.Title}\" ")
            .Add($"font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\" font-size=\"12\">")
            .Add($"<rect width=\"{Width}\" height=\"{height}\" fill=\"#fff\"/>")
            .Add($"<text x=\"1\" y=\"16\" font-size=\"15\" font-weight=\"600\" fill=\"{Palette.Ink}\">")
            .Add($"{Plain.Shorten(chart.Title, 96)}</text>")
            .Add($"{legend}<g transform=\"translate({left} {top})\">{Axes()}")
            .Add($"{DataLayer.Draw(chart.Layers, x, y, right, dataWidth, chart.Height)}{Labels()}</g></svg>");
    }

    private static Markup Text(double x, double y, string anchor, string text, string colour = TickColour) =>
        Markup.Of($"<text x=\"{x}\" y=\"{y + 4}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{text}</text>");

    private static Markup Sign(Series series) =>
        series.Swatch switch
        {
            Swatch.Fill => Markup.Of($"<rect y=\"-6\" width=\"18\" height=\"12\" fill=\"{series.Colour}\"/>"),
            Swatch.Dot => Markup.Of($"<circle cx=\"9\" r=\"4\" fill=\"{series.Colour}\"/>"),
            Swatch.Dashes => Markup.Of(
                $"<path d=\"M0 0h18\" stroke=\"{series.Colour}\" stroke-width=\"2\" stroke-dasharray=\"4 3\"/>"
            ),
            _ => Markup.Of($"<path d=\"M0 0h18\" stroke=\"{series.Colour}\" stroke-width=\"2\"/>"),
        };

    private double Across(double value) => x.Along(value) * dataWidth;

    private double Down(Scale scale, double value) => (1 - scale.Along(value)) * chart.Height;

    private (Markup Svg, int Height) Legend()
    {
        var svg = new Markup();
        var (across, lines) = ((double)Width, 0);
        foreach (var series in chart.Layers.Where(layer => layer.Name is not null).DistinctBy(layer => layer.Name))
        {
            var name = Plain.Shorten(series.Name!, 60);
            var width = Chart.TextWidth(name) + 36;
            if (across + width > Width)
                (across, lines) = (left, lines + 1);
            var down = TitleHeight + (lines - 0.5) * LegendLine;
            svg.Add($"<g transform=\"translate({across} {down})\">{Sign(series)}{Text(23, 0, "start", name)}</g>");
            across += width;
        }

        return (svg, lines * LegendLine);
    }

    private Markup Axes()
    {
        var svg = new Markup();
        foreach (var (at, label) in x.Ticks)
        {
            var top = x.HasGrid ? 0 : chart.Height;
            svg.Add($"<path d=\"M{Across(at)} {top}V{chart.Height + 4}\" stroke=\"{GridColour}\"/>");
            svg.Add($"{Text(Across(at), chart.Height + 14, "middle", label)}");
        }

        foreach (var (at, label) in y.Ticks)
        {
            svg.Add($"<path d=\"M-4 {Down(y, at)}H{(y.HasGrid ? dataWidth : 0)}\" stroke=\"{GridColour}\"/>");
            svg.Add($"{Text(-7, Down(y, at), "end", label)}");
        }
        svg.Add($"<path d=\"M0 0V{chart.Height}H{dataWidth}\" fill=\"none\" stroke=\"{Palette.Grey}\"/>")
            .Add($"{Text(dataWidth / 2.0, chart.Height + 32, "middle", chart.X.Title, Palette.Ink)}")
            .Add($"{SideTitle(9 - left, chart.Y.Title)}");
        if (chart.Right is null)
            return svg;

        var ticks = right.Ticks.Select(tick => Text(dataWidth + 7, Down(right, tick.At), "start", tick.Label));
        return svg.Add($"{Markup.Join(ticks)}{SideTitle(Width - left - 9, chart.Right.Title)}");
    }

    private Markup SideTitle(double across, string title) =>
        Markup
            .Of($"<g transform=\"translate({across} {chart.Height / 2}) rotate(-90)\">")
            .Add($"{Text(0, 0, "middle", title, Palette.Ink)}</g>");

    private Markup Labels()
    {
        var svg = new Markup();
        var taken = new List<(double X, double Y, double Width)>();
        foreach (var label in chart.Labels.Where(label => double.IsFinite(label.X + label.Y)))
        {
            var (across, down, width) = (Across(label.X), Down(y, label.Y), Chart.TextWidth(label.Text));
            var aside = width / 2 + 7;
            (double X, double Y)[] offsets = label.Centred
                ? [(0, 0)]
                : [(aside, 0), (-aside, 0), (0, -13), (0, 13), (aside, -13), (-aside, 13)];
            bool IsFree((double X, double Y) place) =>
                place.X - width / 2 >= -4
                && place.X + width / 2 <= Width - left
                && taken.All(other =>
                    Math.Abs(other.X - place.X) >= (other.Width + width) / 2 - 2 || Math.Abs(other.Y - place.Y) >= 12
                );

            foreach (
                var place in offsets.Select(offset => (X: across + offset.X, Y: down + offset.Y)).Where(IsFree).Take(1)
            )
            {
                taken.Add((place.X, place.Y, width));
                svg.Add($"{Text(place.X, place.Y, "middle", label.Text, label.Colour)}");
            }
        }

        return svg;
    }
}
