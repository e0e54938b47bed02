using MathNet.Numerics.Statistics;
using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>
/// The scores of some trips: as they were measured, and in each of many simulated records of the same trips.
/// </summary>
internal sealed class SliceTally(int records)
{
    private const double TailShare = 0.025;

    private readonly List<(int Cluster, double Score, double Expected)> observed = [];
    private readonly RecordScores simulated = new(records);

    public int Count => observed.Count;

    /// <summary>Adds a trip.</summary>
    /// <param name="cluster">The trips of which it is not independent.</param>
    /// <param name="score">Its measured score.</param>
    /// <param name="expected">The mean of its simulated scores.</param>
    /// <param name="byRecord">Those scores.</param>
    public void Add(int cluster, double score, double expected, RecordScores byRecord)
    {
        observed.Add((cluster, score, expected));
        simulated.Add(byRecord);
    }

    /// <summary>The measured mean, with its 95% confidence interval.</summary>
    public Figure Observed(ValidationMetric metric)
    {
        var scores = observed.Select(trip => (trip.Cluster, trip.Score));
        if (metric.IsShare || metric.Of == Measured.Delay)
            return Clustered.Mean(scores, metric.IsShare ? MeasureKind.Share : MeasureKind.Amount);

        // That some trips are longer than others is no chance. Only what the prediction leaves of a value is.
        var expected = observed.Average(trip => trip.Expected);
        var misses = observed.Select(trip => (trip.Cluster, trip.Score - trip.Expected));
        return Clustered.Mean(misses, MeasureKind.Signed).Map(miss => Math.Max(0, expected + miss));
    }

    /// <summary>The mean over all the simulated records, with the range that holds 95% of their own means.</summary>
    public Figure Predicted()
    {
        var (sums, counts) = (simulated.Totals, simulated.Counts);
        double[] means = [.. sums.Zip(counts, (sum, count) => sum / count).Where(double.IsFinite).Order()];
        var mean = sums.Sum() / counts.Sum();
        return new Figure(
            mean,
            Math.Min(mean, SortedArrayStatistics.Quantile(means, TailShare)),
            Math.Max(mean, SortedArrayStatistics.Quantile(means, 1 - TailShare))
        );
    }
}
