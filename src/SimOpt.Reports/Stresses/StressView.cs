namespace SimOpt.Reports;

/// <summary>All that a plan's stress tests have found.</summary>
internal sealed record StressView(Scenario Scenario, IReadOnlyList<StressTest> Tests, SimulationOptions Options)
{
    /// <summary>Whether the scenario set no target, so that the one in <see cref="Scenario"/> was assumed.</summary>
    public bool TargetIsAssumed { get; init; }

    /// <summary>The tests that were not done, because the study was stopped.</summary>
    public int TestsLeft { get; init; }

    public IEnumerable<(string Metric, double Least)> Targets =>
        new[] { (Metric.OnTimeShare, Scenario.Reliability.OnTimeShare), (Metric.CleanDayShare, Scenario.Reliability.CleanDayShare) }
            .Where(target => target.Item2 is not null).Select(target => (target.Item1, target.Item2!.Value));
}
