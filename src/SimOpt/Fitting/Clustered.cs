using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>
/// Means of measurements that come in clusters, such as the trips of one day. Those of a cluster share its traffic and
/// weather, so only whole clusters count as independent.
/// </summary>
internal static class Clustered
{
    /// <summary>
    /// With fewer days than this, a cluster is one bus on one day, and intervals hold for those days alone.
    /// </summary>
    public const int LeastDays = 5;

    /// <summary>The mean with its 95% interval, by the method that simulated days get.</summary>
    public static Figure Mean(IEnumerable<(int Cluster, double Value)> measurements, MeasureKind kind)
    {
        var sums = new RatioSums();
        foreach (var cluster in measurements.GroupBy(each => each.Cluster, each => each.Value))
            sums.Observe(cluster.Sum(), cluster.Count());
        return Intervals.Of(new Measure(Index: 0, kind, IsRatio: true, Varies: true, Column: -1), sums);
    }

    /// <summary>The share of the measurements that are true, with its 95% interval.</summary>
    public static Figure Share(IEnumerable<(int Cluster, bool IsTrue)> measurements) =>
        Mean(measurements.Select(each => (each.Cluster, each.IsTrue ? 1.0 : 0.0)), MeasureKind.Share);
}
