using SimOpt.Planning.Search;
using SimOpt.Reports;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Turns the loop's outcome into a result, on days that none of its decisions used.</summary>
internal sealed record FeedbackReport(Scenario Scenario, RunOptions Options, RunClock Clock)
{
    /// <summary>The days of the chosen plan.</summary>
    public required SimulationOptions ReportedDays { get; init; }

    /// <summary>The days of the deterministic plan, which get no more than the chosen plan had time for.</summary>
    public required SimulationOptions DeterministicDays { get; init; }

    /// <param name="outcome">The outcome.</param>
    /// <param name="nameLimit">Says what keeps the chosen plan from its targets, given its reported days.</param>
    public (Result Result, FeedbackView View) Of<TCandidate>(
        FeedbackOutcome<TCandidate> outcome,
        Func<SimulationResult, string> nameLimit
    )
        where TCandidate : Candidate
    {
        var pool = outcome.Pool;
        var best = pool.Best;
        var goal = new PunctualityGoal(Scenario);
        FeedbackRound RoundOf(TCandidate candidate, int index) =>
            candidate.ToRound(index + 1) with
            {
                IsChosen = ReferenceEquals(candidate, best),
                IsConfirmed = candidate.ConfirmationDays is null ? null : candidate.Holds && !goal.IsOutOfReach,
            };
        string LimitOf(SimulationResult reported)
        {
            if (!goal.IsOutOfReach)
                return nameLimit(reported);
            return best.Holds ? goal.Explanation : $"{goal.Explanation} {nameLimit(reported)}";
        }

        var planned = Result.Of(Scenario, SolutionOf(outcome), Options.Planning with { Estimates = null });
        var days = ReportedDays with { Cancellation = Clock.Deadline(Clock.Parameters.ReportedDaysEnd) };
        var result = Study.Simulate(planned, days) with
        {
            MustMeetTargets = true,
            Rounds = [.. pool.Candidates.Select(RoundOf)],
        };

        var reported = result.Simulation!;
        var isSamePlan = ReferenceEquals(pool.Deterministic.Plan, best.Plan);
        var deterministic = isSamePlan ? reported : Simulate(pool.Deterministic.Plan, reported.Days);
        var view = new FeedbackView(Scenario, result.Rounds, deterministic)
        {
            Reported = reported,
            Confirmation = best.Holds ? best.ConfirmationDays : null,
            TrialDays = best.TrialDays.Days,
            Limit = result.Succeeded ? null : LimitOf(reported),
        };
        return (result, view);
    }

    /// <summary>A bound that a checked plan beats by more than rounding is wrong, and is withheld.</summary>
    private static double? Believed(double? bound, Candidate cheapest)
    {
        var rounding = PlanSearch.OptimalGap * Math.Abs(cheapest.Objective) + FeedbackTolerance.Objective;
        return bound <= cheapest.Objective + rounding ? Math.Min(bound.Value, cheapest.Objective) : null;
    }

    private Solution SolutionOf<TCandidate>(FeedbackOutcome<TCandidate> outcome)
        where TCandidate : Candidate
    {
        var best = outcome.Pool.Best;
        var solution = best.Solution with
        {
            LowerBound = Believed(outcome.LowerBound, outcome.Pool.Deterministic),
            Elapsed = Clock.Elapsed,
        };
        var isOptimal = outcome.Stop == StopReason.Finished && best.Holds && solution.Gap <= PlanSearch.OptimalGap;
        return solution with { Stop = isOptimal ? StopReason.Optimal : outcome.Stop };
    }

    private SimulationResult Simulate(Plan deterministic, int mostDays)
    {
        var days = DeterministicDays with
        {
            Days = Math.Min(DeterministicDays.Days, mostDays),
            Traces = false,
            Cancellation = Clock.Deadline(1),
        };
        return Simulator.Simulate(Scenario, deterministic, days);
    }
}
