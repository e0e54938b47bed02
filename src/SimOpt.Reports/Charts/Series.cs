using ScottPlot;

namespace SimOpt.Reports;

/// <summary>One layer of a chart.</summary>
/// <param name="Name">Its entry in the legend; null for none.</param>
/// <param name="Colour">Its colour, as <c>#RRGGBB</c> or <c>#RRGGBBAA</c>.</param>
/// <param name="Swatch">Its sign in the legend.</param>
/// <param name="Points">The places that the axes must reach.</param>
/// <param name="Draw">Adds it to a plot.</param>
internal sealed record Series(
    string? Name,
    string Colour,
    Swatch Swatch,
    IReadOnlyList<(double X, double Y)> Points,
    Func<Plot, IPlottable> Draw
)
{
    public bool OnRightAxis { get; init; }
}
