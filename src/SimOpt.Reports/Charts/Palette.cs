namespace SimOpt.Reports;

/// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart, and two greys.</summary>
internal static class Palette
{
    public const string Blue = "#0072B2";
    public const string Orange = "#E69F00";
    public const string Green = "#009E73";
    public const string Red = "#D55E00";
    public const string Sky = "#56B4E9";
    public const string Purple = "#CC79A7";
    public const string Ink = "#1C2430";
    public const string Grey = "#8A94A3";

    private static readonly string[] InOrder = [Blue, Orange, Green, Red, Sky, Purple, Ink, Grey];

    /// <summary>A colour for each of several series, counted from 0.</summary>
    public static string Series(int index) => InOrder[index % InOrder.Length];

    /// <summary>Viridis, for heat maps: dark at 0 and light at 1.</summary>
    public static string Ramp(double share) =>
        new ScottPlot.Colormaps.Viridis().GetColor(Math.Clamp(share, 0, 1)).ToStringRGB();

    /// <summary>The colour, see-through.</summary>
    public static string Faint(string colour, double opacity = 0.22) =>
        Invariant($"{colour[..7]}{(int)(255 * opacity):X2}");
}
