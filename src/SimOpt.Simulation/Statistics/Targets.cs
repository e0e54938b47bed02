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
    ) =>
        [
            .. new[]
            {
                (Name: Metric.OnTimeShare, Least: reliability.OnTimeShare),
                (Name: Metric.CleanDayShare, Least: reliability.CleanDayShare),
            }
                .Where(target => target.Least is not null && metrics.ContainsKey(target.Name))
                .Select(target => new TargetResult(target.Name, target.Least!.Value, metrics[target.Name])
                {
                    IsCertain = isCertain,
                }),
        ];
}
