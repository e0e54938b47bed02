namespace SimOpt;

/// <summary>
/// The stages for a timetable. Quick plans find the margins at which the targets just hold, uniform padding gets its
/// chance, and the best margins get a thorough search.
/// </summary>
/// <param name="index">The scenario.</param>
/// <param name="options">The run's options.</param>
/// <param name="clock">Its clock.</param>
/// <param name="evaluator">What judges its plans.</param>
/// <param name="given">The caller's estimates, which are tried first; null if there are none.</param>
internal sealed class TimetableMarginRule(
    ScenarioIndex index,
    RunOptions options,
    RunClock clock,
    PlanEvaluator evaluator,
    Estimates? given
) : IMarginRule<TimetableCandidate>
{
    private readonly LoopParameters parameters = clock.Parameters;

    public IEnumerable<Stage<TimetableCandidate>> Stages(CandidatePool<TimetableCandidate> pool)
    {
        if (pool.Deterministic.Holds || clock.TrialsAreOver)
            yield break;

        var tripMargins = new TripMarginSearch(index, pool, evaluator.AllowedFailures, clock.TrialsDeadline)
        {
            SetsRecovery = options.Planner is not null,
        };
        if (given is not null)
        {
            var margins = new FixedMargins(new Margins(given, index.Scenario.Padding));
            yield return new(RoundKind.Given, margins, parameters.Feedback);
        }

        yield return new(RoundKind.Feedback, tripMargins, parameters.Feedback);
        yield return new(RoundKind.Padding, new PaddingSearch(index.Scenario, pool, tripMargins), parameters.Padding);
        if (options.IterationLimit == 0)
            yield break;
        foreach (var stage in Polish(pool, tripMargins))
            yield return stage;
    }

    private IEnumerable<Stage<TimetableCandidate>> Polish(
        CandidatePool<TimetableCandidate> pool,
        TripMarginSearch tripMargins
    )
    {
        var nearMiss = pool.Candidates.LastOrDefault(plan => plan.Kind == RoundKind.Feedback && pool.IsNearMiss(plan));
        if (pool.Incumbent is not null && nearMiss is not null)
        {
            tripMargins.ReturnTo(nearMiss.Margins);
            yield return Thorough(RoundKind.Polish, tripMargins);
        }

        var best = pool.Best;
        if (best.Kind is RoundKind.Deterministic or RoundKind.Polish)
            yield break;
        var again = new FixedMargins(best.Margins);
        yield return Thorough(best.Kind == RoundKind.Padding ? RoundKind.Padding : RoundKind.Polish, again);
        if (again.Outcome is not { } polished)
            yield break;

        // A better plan uses its margins more fully, so they may need setting again.
        if (best.Kind == RoundKind.Feedback && polished.IsCheaperThan(best))
        {
            tripMargins.ReturnTo(best.Margins);
            tripMargins.Learn(polished);
            yield return Thorough(RoundKind.Polish, tripMargins);
        }
    }

    private Stage<TimetableCandidate> Thorough(RoundKind kind, IMarginSearch<TimetableCandidate> search) =>
        new(kind, search, parameters.Polish, SearchEffort.Thorough);
}
