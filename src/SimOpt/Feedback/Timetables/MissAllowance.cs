using SimOpt.Simulation.Statistics;
using static SimOpt.Confidence;

namespace SimOpt;

/// <summary>
/// The misses that a plan may have and still be confirmed, which are fewer than its targets allow by the error of
/// sampling. It sets the misses of some days beside them.
/// </summary>
internal sealed class MissAllowance(Scenario scenario, SampleSizes sizes)
{
    private readonly PunctualityGoal goal = new(scenario);

    /// <summary>The share of days that may fail.</summary>
    public double Failures
    {
        get
        {
            if (scenario.Reliability.CleanDayShare is not { } target)
                return 1;

            // A share of days m has a deviation of about √m, so m + errors * √m = 1 - target is a quadratic.
            var errors = ErrorsPerDeviation;
            var root = Math.Sqrt(errors * errors / 4 + (1 - target)) - errors / 2;
            return Math.Max(root * root, Parameters.FewestMisses / sizes.Confirmation);
        }
    }

    private static EvaluationParameters Parameters => EvaluationParameters.Default;

    /// <summary>
    /// What <see cref="ConfirmationTest.Clears"/> asks beyond a target, in standard deviations of a day.
    /// </summary>
    private double ErrorsPerDeviation
    {
        get
        {
            var freshError = Z / Math.Sqrt(sizes.ToClear);
            var ownError = Z / Math.Sqrt(sizes.Confirmation);
            return freshError + double.Hypot(freshError, ownError);
        }
    }

    public Assessment Assess(SimulationResult days)
    {
        var targets = goal.Restate(days.Targets, days.Metrics);
        double? ExcessOf(string metric) =>
            targets.FirstOrDefault(target => target.Metric == metric) is { } target
                ? Excess(target, days.Days, days.Metrics).Mean
                : null;

        var lateness = ExcessOf(Metric.OnTimeShare) ?? 0;
        var failures = ExcessOf(Metric.CleanDayShare) ?? ExcessOfCancelledTrips(days);
        return new Assessment(days, targets, lateness, failures);
    }

    /// <summary>The targets that the search holds a plan to, beside the metrics of an unfinished simulation.</summary>
    public IReadOnlyList<TargetResult> TargetsOf(IReadOnlyDictionary<string, Figure> metrics) =>
        goal.Restate(Targets.Judge(scenario.Reliability, metrics, isCertain: false), metrics);

    /// <summary>
    /// The days or departures that miss a target and that a schedule could save, as a multiple of those allowed.
    /// </summary>
    public Figure Excess(TargetResult target, int days, IReadOnlyDictionary<string, Figure> metrics)
    {
        var achieved = target.Achieved;
        var (missed, allowed) =
            target.Metric == Metric.CleanDayShare
                ? (1 - achieved.Mean, Failures)
                : (PunctualityGoal.PreventableShare(metrics), Lateness(achieved, days));
        return new Figure(
            missed / allowed,
            (missed - (achieved.High - achieved.Mean)) / allowed,
            (missed + (achieved.Mean - achieved.Low)) / allowed
        );
    }

    /// <summary>The share of departures that may be late for want of a vehicle.</summary>
    private double Lateness(Figure onTime, int days)
    {
        var dayDeviation = (onTime.Mean - onTime.Low) / Z * Math.Sqrt(days);
        var room = goal.AllowedShare;
        var error = Math.Min(ErrorsPerDeviation * dayDeviation, ConfirmationTest.MostErrorShare * room);
        return Math.Max(room - error, Parameters.FewestMisses / sizes.Confirmation / scenario.Trips.Count);
    }

    private double ExcessOfCancelledTrips(SimulationResult days)
    {
        var cancelledShare = days.Metrics[Metric.CancelledTrips].Mean / scenario.Trips.Count;
        var lateShareAllowed = Math.Max(FeedbackTolerance.Share, goal.LateVehicleShare);
        return cancelledShare / (Parameters.CancelledShare * lateShareAllowed);
    }
}
