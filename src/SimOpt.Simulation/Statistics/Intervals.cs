using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using static SimOpt.Confidence;

namespace SimOpt.Simulation.Statistics;

/// <summary>
/// 95% confidence intervals that stay within a measure's range, and do not collapse because something was never seen.
/// </summary>
internal static class Intervals
{
    /// <summary>From one normal observation x, x ± k|x| misses the mean with a chance of at most 2φ(1) / k.</summary>
    private const double SingleObservation = 9.68;

    /// <summary>
    /// Late trips and lost cars come in clusters. Where none has been seen, a cluster is taken to be this large.
    /// </summary>
    private const double AssumedCluster = 10;

    private static readonly ConcurrentDictionary<int, double> StudentQuantiles = new();

    public static Figure Of(in Measure measure, in RatioSums sums)
    {
        var bounded = measure.Kind is MeasureKind.Fraction or MeasureKind.Share or MeasureKind.ShareOfDays;
        var least = measure.Kind == MeasureKind.Signed ? double.NegativeInfinity : 0;
        var most = bounded ? 1 : double.PositiveInfinity;
        var mean = Math.Clamp(sums.Mean, least, most);
        var (low, high) = Ends(measure, mean, sums);
        return new Figure(mean, Math.Clamp(low, least, mean), Math.Clamp(high, mean, most));
    }

    private static (double Low, double High) Ends(in Measure measure, double mean, in RatioSums sums)
    {
        var (runs, variance) = (sums.Count, sums.VarianceOfMean);
        if (measure.Kind == MeasureKind.ShareOfDays && runs > 0)
        {
            // Consecutive days are worth fewer independent ones, but never fewer than their runs.
            var effectiveDays = variance == 0 ? runs : Math.Clamp(mean * (1 - mean) / variance, runs, sums.Weight);
            return Wilson(mean, effectiveDays, Z);
        }

        if (!measure.Varies || runs == 0)
            return (mean, mean);

        if (variance == 0 && measure.Kind == MeasureKind.Share)
            return Wilson(mean, Math.Max(runs, sums.Weight / AssumedCluster), Z);

        // The largest chance of a kind of day that all these runs could have missed.
        var unseen = Wilson(0, runs, Z).High;
        if (runs == 1 && mean != 0)
            return (mean - SingleObservation * Math.Abs(mean), mean + SingleObservation * Math.Abs(mean));
        if (variance == 0)
            return measure.Kind == MeasureKind.Count ? (mean - unseen, mean + unseen) : (mean, mean);

        var t = StudentQuantiles.GetOrAdd(runs - 1, freedom => StudentT.InvCDF(0, 1, freedom, 0.975));
        return measure.Kind switch
        {
            MeasureKind.Share => Wilson(mean, mean * (1 - mean) / variance, t),
            MeasureKind.Amount or MeasureKind.Count when mean > 0 => Score(mean, variance, t),
            _ => (mean - t * Math.Sqrt(variance), mean + t * Math.Sqrt(variance)),
        };
    }

    private static (double Low, double High) Wilson(double share, double trials, double z)
    {
        if (trials <= 0)
            return (0, 1);
        var shrinkage = z * z / trials;
        var halfWidth = Math.Sqrt(shrinkage * share * (1 - share) + shrinkage * shrinkage / 4);
        return (
            share == 0 ? 0 : (share + shrinkage / 2 - halfWidth) / (1 + shrinkage),
            share == 1 ? 1 : (share + shrinkage / 2 + halfWidth) / (1 + shrinkage)
        );
    }

    /// <summary>
    /// Wilson's idea for a variance in proportion to the mean: it leans upwards for rare events, and is Student's for
    /// common ones.
    /// </summary>
    private static (double Low, double High) Score(double mean, double variance, double t)
    {
        var shrinkage = t * t * variance / mean;
        var halfWidth = Math.Sqrt(shrinkage * mean + shrinkage * shrinkage / 4);
        return (mean + shrinkage / 2 - halfWidth, mean + shrinkage / 2 + halfWidth);
    }
}
