using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>For each predicted percentile, the share of the measured values that stay within it.</summary>
/// <param name="Of">The kind of value.</param>
/// <param name="Points">
/// The percentiles' levels, from 0 to 1, and the shares. They are equal if the model is right.
/// </param>
internal sealed record Calibration(Measured Of, IReadOnlyList<(double Level, Figure Share)> Points)
{
    private const int Steps = 20;

    /// <summary>The calibration of some pairs; null if there are none.</summary>
    public static Calibration? From(Measured kind, IEnumerable<Pairing> pairs, CancellationToken cancellation)
    {
        var ranks = new List<(int Cluster, (double Below, double UpTo) Rank)>();
        foreach (var pair in pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            ranks.Add((pair.Trip.Cluster, pair.Forecast.Rank(pair.Observed / pair.Scale)));
        }

        (double, Figure) Point(double level)
        {
            cancellation.ThrowIfCancellationRequested();
            var parts = ranks.Select(value => (value.Cluster, PartWithin(value.Rank, level)));
            return (level, Clustered.Mean(parts, MeasureKind.Share));
        }

        var levels = Enumerable.Range(1, Steps - 1).Select(step => step / (double)Steps);
        return ranks.Count == 0 ? null : new Calibration(kind, [.. levels.Select(Point)]);
    }

    /// <summary>
    /// A value that many days share, such as no delay, is spread evenly over the levels that they cover.
    /// </summary>
    private static double PartWithin((double Below, double UpTo) rank, double level)
    {
        if (level >= rank.UpTo)
            return 1;
        return level <= rank.Below ? 0 : (level - rank.Below) / (rank.UpTo - rank.Below);
    }
}
