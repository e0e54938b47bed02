using System.Text.RegularExpressions;
using ScottPlot;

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
        foreach (var layer in layers)
        {
            layer.Draw(plot).Axes.YAxis = layer.OnRightAxis ? plot.Axes.Right : plot.Axes.Left;
            if (layer.Swatch == Swatch.Dashes)
                plot.Add.Plottable(new DashReset());
        }

        SetEnds(plot.Axes.Bottom, x, width);
        SetEnds(plot.Axes.Left, y, height);
        SetEnds(plot.Axes.Right, right, height);

        var (outerWidth, outerHeight) = (width + 2 * Bleed, height + 2 * Bleed);
        var place = Markup.Of($"x=\"{-Bleed}\" y=\"{-Bleed}\" width=\"{outerWidth}\" height=\"{outerHeight}\"");
        if (layers.Sum(layer => layer.Points.Count) <= MostVectorPoints)
            return Markup.Of(
                $"<svg {place}>{Markup.Trusted(Needless().Replace(plot.GetSvgXml(outerWidth, outerHeight), ""))}</svg>"
            );

        const int sharpness = 2;
        plot.ScaleFactor = sharpness;
        using var image = plot.GetImage(sharpness * outerWidth, sharpness * outerHeight);
        var png = Convert.ToBase64String(image.GetImageBytes(ImageFormat.Png));
        return Markup.Of($"<image {place} href=\"data:image/png;base64,{png}\"/>");
    }

    private static void SetEnds(IAxis axis, Scale scale, int pixels)
    {
        var bleed = (scale.End - scale.Start) * Bleed / pixels;
        (axis.Min, axis.Max) = (scale.Start - bleed, scale.End + bleed);
    }

    /// <summary>
    /// The document's wrapping, clips (whose ids would clash in one page), indents, and digits below a hundredth of a
    /// pixel.
    /// </summary>
    [GeneratedRegex(
        """<\?xml.*?>|</?svg.*?>|<clipPath.*?</clipPath>| clip-path=".*?"|[\t\r\n]|(?<=\.\d\d)\d+""",
        RegexOptions.Singleline
    )]
    private static partial Regex Needless();
}
