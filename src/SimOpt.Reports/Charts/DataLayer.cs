using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace SimOpt.Reports;

/// <summary>
/// A chart's data as ScottPlot draws it, with no text. Skia can only write characters that an installed font has, so
/// all text is left to <see cref="ChartFrame"/> and the reader's browser.
/// </summary>
internal static partial class DataLayer
{
    /// <summary>Pixels around the data, so that lines and dots on an edge are whole.</summary>
    public const int Bleed = 5;

    /// <summary>Beyond this many points a bitmap is smaller than vectors, and quicker to show.</summary>
    private const int MostVectorPoints = 9000;

    /// <summary>Draws the layers into an area whose top left corner is the origin.</summary>
    public static Markup Draw(IReadOnlyList<Series> layers, Scale x, Scale y, Scale right, int width, int height)
    {
        using var plot = new Plot();
        plot.Layout.Frameless();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        SetEnds(plot.Axes.Bottom, x, width);
        SetEnds(plot.Axes.Left, y, height);
        SetEnds(plot.Axes.Right, right, height);

        // ScottPlot draws everything twice when it meets new ends, so it meets them while the plot is still empty.
        plot.RenderInMemory(1, 1);
        foreach (var layer in layers)
        {
            layer.Draw(plot).Axes.YAxis = layer.OnRightAxis ? plot.Axes.Right : plot.Axes.Left;
            if (layer.Swatch == Swatch.Dashes)
                plot.Add.Plottable(new DashReset());
        }

        var (outerWidth, outerHeight) = (width + 2 * Bleed, height + 2 * Bleed);
        var place = Markup.Of($"x=\"{-Bleed}\" y=\"{-Bleed}\" width=\"{outerWidth}\" height=\"{outerHeight}\"");
        if (layers.Sum(layer => layer.Points.Count) <= MostVectorPoints)
            return Markup.Of($"<svg {place}>{Markup.Trusted(Svg(plot, outerWidth, outerHeight))}</svg>");

        var png = Convert.ToBase64String(Png(plot, outerWidth, outerHeight));
        return Markup.Of($"<image {place} href=\"data:image/png;base64,{png}\"/>");
    }

    /// <summary>ScottPlot's own export first paints a bitmap too, which takes longer than the vectors.</summary>
    private static string Svg(Plot plot, int width, int height)
    {
        using var stream = new MemoryStream();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), stream))
            plot.Render(canvas, width, height);
        return Needless().Replace(Encoding.UTF8.GetString(stream.ToArray()), "$1");
    }

    private static byte[] Png(Plot plot, int width, int height)
    {
        const int sharpness = 2;
        plot.ScaleFactor = sharpness;
        var size = new SKImageInfo(sharpness * width, sharpness * height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var surface = SKSurface.Create(size);
        plot.Render(surface);

        // Bars repeat from row to row, so one filter packs them nearly as well as the best of five, and sooner.
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 4));
        return data!.ToArray();
    }

    private static void SetEnds(IAxis axis, Scale scale, int pixels)
    {
        var bleed = (scale.End - scale.Start) * Bleed / pixels;
        (axis.Min, axis.Max) = (scale.Start - bleed, scale.End + bleed);
    }

    /// <summary>
    /// The document's wrapping, clips (whose ids would clash in one page), indents, and digits below a hundredth of a
    /// pixel. The group holds the digits that stay.
    /// </summary>
    [GeneratedRegex(
        """<\?xml.*?>|</?svg.*?>|<clipPath.*?</clipPath>| clip-path=".*?"|[\t\r\n]|(\.[0-9]{2})[0-9]+""",
        RegexOptions.Singleline
    )]
    private static partial Regex Needless();
}
