using SimOpt.Planning.Search;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Turns a finished pool into a result, on days that none of its decisions used.</summary>
internal sealed record FeedbackOutcome(
    Scenario Scenario,
    RunOptions Options,
    CandidatePool CandidatePool,
    PlanEvaluator PlanEvaluator
)
{
    /// <summary>
    /// The deterministic plan's bound, which holds for every plan that keeps the scenario's own padding.
    /// </summary>
    public required double? LowerBound { get; init; }

    public required StopReason Stop { get; init; }

    public required IReadOnlyList<EnergyMargin> Fleets { get; init; }

    /// <inheritdoc cref="Bottleneck.Refusal"/>
    public required string? Refusal { get; init; }

    public Result ToResult(RunClock clock)
    {
        var best = CandidatePool.Best;
        var solution = best.Solution with
        {
            LowerBound = LowerBound is { } least ? Math.Min(least, best.Objective) : null,
            Elapsed = clock.Elapsed,
        };
        var isOptimal = Stop == StopReason.Finished && best.Holds && solution.Gap <= PlanSearch.OptimalGap;
        solution = solution with { Stop = isOptimal ? StopReason.Optimal : Stop };
        var days = Options.Simulating with { Days = PlanEvaluator.ReportedDays, Cancellation = clock.Deadline(1) };
        var deterministic = PlanEvaluator.Report(CandidatePool.Candidates[0].Plan, days);
        var result = Study.Simulate(
            Result.Of(Scenario, solution, Options.Planning with { Estimates = null }),
            days
        ) with
        {
            MustMeetTargets = true,
            Estimates = best.Margins.AsEstimates(Scenario, best.Plan.Design),
            Rounds =
            [
                .. CandidatePool.Candidates.Select(
                    (candidate, i) => candidate.ToRound(i + 1, ReferenceEquals(candidate, best))
                ),
            ],
        };
        return result.With(
            new FeedbackPart(
                new FeedbackView(Scenario, result.Rounds, deterministic)
                {
                    Reported = result.Simulation!,
                    Confirmation = best.Holds ? best.Confirmation : null,
                    TrialDays = best.Trial.Result.Days,
                    Limit = result.Succeeded
                        ? null
                        : new Bottleneck(Scenario, best, Fleets) { Stop = Stop, Refusal = Refusal }.Name(),
                }
            )
        );
    }
}
