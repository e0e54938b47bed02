namespace SimOpt.Reports;

/// <summary>All that a plan's stress tests have found.</summary>
internal sealed record StressView(Scenario Scenario, IReadOnlyList<StressTest> Tests, SimulationOptions Options)
{
    /// <summary>Whether the scenario set no target, so that the one in <see cref="Scenario"/> was assumed.</summary>
    public bool TargetIsAssumed { get; init; }

    /// <summary>The tests that were not done, because the study was stopped.</summary>
    public int TestsLeft { get; init; }

    public IEnumerable<(string Metric, double Least)> Targets =>
        Target(Metric.OnTimeShare, Scenario.Reliability.OnTimeShare)
            .Concat(Target(Metric.CleanDayShare, Scenario.Reliability.CleanDayShare));

    private static (string, double)[] Target(string metric, double? least) =>
        least is { } share ? [(metric, share)] : [];
}
