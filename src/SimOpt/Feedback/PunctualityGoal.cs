using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// What the on-time target asks of a schedule. A departure is on time if its own lag is short and its vehicles are
/// ready, and a schedule has a say only in the second. If the lags alone put the target out of reach, the goal is to
/// have the vehicles ready for the target's share of the departures.
/// </summary>
internal sealed class PunctualityGoal
{
    private readonly double target;

    public PunctualityGoal(Scenario scenario)
    {
        target = scenario.Reliability.OnTimeShare ?? 0;
        MostOnTimeShare = 1 - scenario.Uncertainty.Lag().ShareAbove(scenario.Reliability.LateAfterMinutes);
    }

    /// <summary>The share of departures that are on time if every vehicle is ready.</summary>
    public double MostOnTimeShare { get; }

    /// <summary>Whether lags make any departure late.</summary>
    public bool HasLateLags => MostOnTimeShare < 1;

    public bool IsOutOfReach => target > 0 && HasLateLags && MostOnTimeShare <= target + FeedbackTolerance.Share;

    /// <summary>The share of departures whose vehicles may be late or missing.</summary>
    public double LateVehicleShare => IsOutOfReach || target == 0 ? 1 - target : 1 - target / MostOnTimeShare;

    /// <summary>The share of departures that may be late for that reason alone.</summary>
    public double AllowedShare => LateVehicleShare * MostOnTimeShare;

    /// <summary>What to tell the user of a target that is out of reach.</summary>
    public string Explanation =>
        $"The limit is the departure lag, which leaves at most {Show.Percent(MostOnTimeShare)} of departures on time. "
        + $"The search aims instead to have the vehicles ready in time for {Show.Percent(target)} of them.";

    /// <summary>The share of some days' departures that were late or cancelled although their lag was short.</summary>
    public static double PreventableShare(SimulationResult days) => PreventableShare(days.Metrics);

    /// <inheritdoc cref="PreventableShare(SimulationResult)"/>
    public static double PreventableShare(IReadOnlyDictionary<string, Figure> metrics) =>
        1 - NotPreventablyLate(metrics).Mean;

    /// <summary>Says, before any work is done, that the target is out of reach, if it is.</summary>
    public void Warn(IProgress<StageProgress>? progress)
    {
        if (IsOutOfReach)
            progress?.Report(new StageProgress("Out of reach", 0, Explanation) { IsWarning = true });
    }

    /// <summary>Some days' targets, with the goal in place of an on-time target that is out of reach.</summary>
    public IReadOnlyList<TargetResult> Restate(
        IReadOnlyList<TargetResult> targets,
        IReadOnlyDictionary<string, Figure> metrics
    )
    {
        TargetResult Restated(TargetResult result) =>
            IsOutOfReach && result.Metric == Metric.OnTimeShare
                ? result with
                {
                    Target = 1 - AllowedShare,
                    Achieved = NotPreventablyLate(metrics),
                }
                : result;

        return [.. targets.Select(Restated)];
    }

    private static Figure NotPreventablyLate(IReadOnlyDictionary<string, Figure> metrics) =>
        metrics.TryGetValue(Metric.PreventableLateShare, out var late)
            ? new Figure(1 - late.Mean, 1 - late.High, 1 - late.Low)
            : metrics[Metric.OnTimeShare];
}
