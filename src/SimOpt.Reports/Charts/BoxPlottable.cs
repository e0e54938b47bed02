using ScottPlot;
using SkiaSharp;

namespace SimOpt.Reports;

/// <summary>
/// Many rectangles of one colour, drawn as one path. ScottPlot's own bars take several times the time and the bytes.
/// </summary>
internal sealed class BoxPlottable(IReadOnlyList<Box> boxes, Color colour) : IPlottable
{
    private const float Thinnest = 0.7f;

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        var area = rp.DataRect.Contract(DataLayer.Bleed);
        using var path = new SKPath();
        foreach (var box in boxes)
        {
            var (left, right) = Span(Axes.GetPixelX, box.FromX, box.ToX, Axes.XAxis, area.Left, area.Right);
            var (top, bottom) = Span(Axes.GetPixelY, box.FromY, box.ToY, Axes.YAxis, area.Top, area.Bottom);
            if (right > left && bottom > top)
                path.AddRect(new SKRect(left, top, right, bottom));
        }

        using var paint = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
        rp.Canvas.DrawPath(path, paint);
    }

    private static (float Low, float High) Span(
        Func<double, float> toPixel,
        double from,
        double to,
        IAxis axis,
        float first,
        float last
    )
    {
        var (min, max) = (Math.Min(axis.Min, axis.Max), Math.Max(axis.Min, axis.Max));
        float Pixel(double value) => Math.Clamp(toPixel(Math.Clamp(value, min, max)), first, last);
        var (a, b) = (Pixel(from), Pixel(to));
        return (Math.Min(a, b), a == b ? a : Math.Max(Math.Max(a, b), Math.Min(a, b) + Thinnest));
    }
}
