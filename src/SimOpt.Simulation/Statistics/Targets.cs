namespace SimOpt.Simulation.Statistics;

/// <summary>Sets a scenario's reliability targets beside the simulated metrics.</summary>
internal static class Targets
{
    /// <param name="reliability">The targets.</param>
    /// <param name="metrics">The metrics.</param>
    /// <param name="isCertain">Whether nothing random bears on them.</param>
    public static IReadOnlyList<TargetResult> Judge(
        Reliability reliability,
        IReadOnlyDictionary<string, Figure> metrics,
        bool isCertain
    )
    {
        (string Metric, double? Least)[] targets =
        [
            (Metric.OnTimeShare, reliability.OnTimeShare),
            (Metric.CleanDayShare, reliability.CleanDayShare),
        ];
        List<TargetResult> results = [];
        foreach (var (metric, least) in targets)
        {
            if (least is { } share && metrics.TryGetValue(metric, out var achieved))
                results.Add(new TargetResult(metric, share, achieved) { IsCertain = isCertain });
        }

        return results;
    }
}
