namespace SimOpt.Reports;

/// <summary>A rectangle in the units of a chart's axes. An infinite side reaches the chart's edge.</summary>
internal readonly record struct Box(double FromX, double ToX, double FromY, double ToY)
{
    private const double HalfBar = 0.38;

    /// <summary>A bar along a row of a <see cref="Axis.Categories"/> axis, as in a Gantt chart.</summary>
    public static Box InRow(double row, double from, double to) => new(from, to, row - HalfBar, row + HalfBar);

    /// <summary>A bar that stands on a place of the horizontal axis, one unit apart from its neighbours.</summary>
    public static Box InColumn(double column, double from, double to) =>
        new(column - HalfBar, column + HalfBar, from, to);
}
