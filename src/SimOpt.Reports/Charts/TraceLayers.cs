namespace SimOpt.Reports;

/// <summary>Draws simulated traces the same way in every chart.</summary>
internal static class TraceLayers
{
    /// <summary>Adds the trace's band and its mean; nothing if there is no trace.</summary>
    public static Chart Simulated(this Chart chart, Trace? trace)
    {
        if (trace is null)
            return chart;

        double Hour(int minute) => trace.Start.Hours + minute / 60.0;
        var band = Corners(trace.Low, trace.High).Select(i => (Hour(i), trace.Low[i], trace.High[i]));
        return chart
            .Band("9 days in 10", band, Palette.Faint(Palette.Sky, 0.45))
            .Line("Simulated mean", Corners(trace.Mean).Select(i => (Hour(i), trace.Mean[i])), Palette.Blue);
    }

    /// <summary>The minutes that are not inside a level stretch, which are all that a line needs.</summary>
    private static IEnumerable<int> Corners(params IReadOnlyList<double>[] lines) =>
        Enumerable
            .Range(0, lines[0].Count)
            .Where(i =>
                i == 0 || i == lines[0].Count - 1 || lines.Any(line => line[i - 1] != line[i] || line[i] != line[i + 1])
            );
}
