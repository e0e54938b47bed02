using SimOpt.Simulation;
using static SimOpt.Confidence;

namespace SimOpt;

/// <summary>
/// Judges a timetable's plans. All of them meet the same trial days, which steer the search. The cheapest of many that
/// pass there has probably been lucky, so a plan holds only if days of its own confirm it.
/// </summary>
internal sealed class PlanEvaluator(Scenario scenario, RunOptions options, RunClock clock)
{
    /// <summary>Confirmations' seeds differ in high bits, far from those of a run with the next seed.</summary>
    private const int ConfirmationSeedShift = 20;

    private readonly PunctualityGoal goal = new(scenario);
    private int confirmations;

    public SampleSizes Sizes { get; } = new(scenario, options, clock);

    /// <summary>The share of days that may fail in a plan that is to be confirmed.</summary>
    public double AllowedFailures
    {
        get
        {
            if (scenario.Reliability.CleanDayShare is not { } target)
                return 1;

            // A share of days m has a deviation of about √m, so m + errors * √m = 1 - target is a quadratic.
            var errors = ErrorsPerDeviation;
            var root = Math.Sqrt(errors * errors / 4 + (1 - target)) - errors / 2;
            return Math.Max(root * root, Parameters.FewestMisses / Sizes.Confirmation);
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
            var freshError = Z / Math.Sqrt(Sizes.ToClear);
            var ownError = Z / Math.Sqrt(Sizes.Confirmation);
            return freshError + double.Hypot(freshError, ownError);
        }
    }

    /// <summary>Simulates a plan on the trial days.</summary>
    public TimetableCandidate Try(RoundKind kind, Margins margins, Solution solution)
    {
        // A slow machine under a tight limit gets fewer days rather than no further round.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(clock.TrialsDeadline);
        deadline.CancelAfter(clock.HardLimit * Parameters.TimeShare ?? Timeout.InfiniteTimeSpan);

        var started = clock.Elapsed;
        var seen = Simulator.Observe(scenario, solution.Plan, Days(Sizes.Trial, options.TrialSeed, deadline.Token));
        Sizes.Timed(seen.Result.Days, clock.Elapsed - started);
        return new TimetableCandidate(kind, margins, solution, seen, Assess(seen.Result));
    }

    /// <summary>Whether the trial days leave a plan a fair chance of being confirmed.</summary>
    public bool MayHold(Assessment trial)
    {
        bool HasFairChance(TargetResult target)
        {
            if (target.Holds && target.IsCertain)
                return true;
            var luck = (target.Achieved.High - target.Achieved.Mean) / 2;
            return MissedShare(target, trial.Days) - luck <= AllowedShare(target, trial.Days);
        }

        return trial.Targets.All(HasFairChance);
    }

    /// <summary>Simulates a plan on days that no other plan meets.</summary>
    public TimetableCandidate Confirm(TimetableCandidate candidate)
    {
        confirmations++;
        var seed = options.TrialSeed ^ (confirmations << ConfirmationSeedShift);
        var days = Simulator.Simulate(scenario, candidate.Plan, Days(Sizes.Confirmation, seed, clock.TrialsDeadline));

        // The intervals of a handful of days can be narrow by chance.
        if (days.Days < Parameters.FewestTellingDays)
            return candidate;

        bool IsConfirmed(TargetResult target) =>
            target.Holds
            && (target.IsCertain || ConfirmationTest.Clears(target.Achieved, days.Days, target.Target, Sizes.ToClear));
        var confirmation = Assess(days);
        return candidate with { Confirmation = confirmation, Holds = confirmation.Targets.All(IsConfirmed) };
    }

    private Assessment Assess(SimulationResult days)
    {
        var targets = goal.TargetsOf(days);
        double? ExcessOf(string metric) =>
            targets.FirstOrDefault(target => target.Metric == metric) is { } target
                ? MissedShare(target, days) / AllowedShare(target, days)
                : null;

        var lateness = ExcessOf(Metric.OnTimeShare) ?? 0;
        var failures = ExcessOf(Metric.CleanDayShare) ?? ExcessOfCancelledTrips(days);
        return new Assessment(days, targets, lateness, failures);
    }

    /// <summary>The share of days or of departures that miss a target, and that a schedule could save.</summary>
    private static double MissedShare(TargetResult target, SimulationResult days) =>
        target.Metric == Metric.CleanDayShare ? 1 - target.Achieved.Mean : PunctualityGoal.PreventableShare(days);

    /// <summary>The largest such share that could be confirmed.</summary>
    private double AllowedShare(TargetResult target, SimulationResult days) =>
        target.Metric == Metric.CleanDayShare ? AllowedFailures : AllowedLateness(target, days.Days);

    private double AllowedLateness(TargetResult target, int days)
    {
        var dayDeviation = (target.Achieved.Mean - target.Achieved.Low) / Z * Math.Sqrt(days);
        var room = goal.AllowedShare;
        var error = Math.Min(ErrorsPerDeviation * dayDeviation, ConfirmationTest.MostErrorShare * room);
        return Math.Max(room - error, Parameters.FewestMisses / Sizes.Confirmation / scenario.Trips.Count);
    }

    private double ExcessOfCancelledTrips(SimulationResult days)
    {
        var cancelledShare = days.Metrics[Metric.CancelledTrips].Mean / scenario.Trips.Count;
        var lateShareAllowed = Math.Max(FeedbackTolerance.Share, goal.LateVehicleShare);
        return cancelledShare / (Parameters.CancelledShare * lateShareAllowed);
    }

    private SimulationOptions Days(int days, int seed, CancellationToken deadline) =>
        options.Simulating.ForTrial() with
        {
            Days = days,
            Seed = seed,
            Cars = false,
            Cancellation = deadline,
        };
}
