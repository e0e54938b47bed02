using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// <c>run</c> for a timetable. Quick plans find the margins at which the targets just hold, uniform padding gets its
/// chance, the incumbent is polished, and what time is left goes to the deterministic plan and its bound.
/// </summary>
internal sealed class FeedbackLoop
{
    /// <summary>The shares of the time limit by which these jobs must end. The reported days have the rest.</summary>
    private const double CarsEnd = 0.08,
        FirstPlanEnd = 0.2,
        SearchEnd = 0.8,
        TrialsEnd = 0.84;

    /// <summary>The part of a stage's remaining time that one search may take.</summary>
    private const double SearchShare = 0.6;

    /// <summary>
    /// Under the default limit, a search that is needed for any plan to hold gets this multiple of it, as a mere
    /// safeguard.
    /// </summary>
    private const double NeededShare = 2;

    private const int UsualIterations = 6;

    /// <summary>
    /// A gain counts if it is this part of what reliability costs or, while no plan holds, of the miss.
    /// </summary>
    private const double WorthwhileGain = 0.02;

    private static readonly Stage Feedback = new(
        RoundKind.Feedback,
        Rounds: 14,
        Patience: 4,
        End: 0.48,
        NeededEnd: 0.62
    );
    private static readonly Stage Padding = new(
        RoundKind.Padding,
        Rounds: 6,
        Patience: 3,
        End: 0.58,
        NeededEnd: SearchEnd
    );
    private static readonly Stage Polishing = new(
        RoundKind.Polish,
        Rounds: 8,
        Patience: 2,
        End: 0.72,
        NeededEnd: SearchEnd
    );

    private readonly ScenarioIndex index;
    private readonly RunOptions options;
    private readonly RunClock clock;
    private readonly PlanEvaluator evaluator;
    private readonly CandidatePool pool;
    private TimeSpan? quickestRound;
    private bool ranOutOfTime;
    private string? refusal;

    private FeedbackLoop(Scenario scenario, RunOptions options, RunClock clock)
    {
        (index, this.options, this.clock) = (new ScenarioIndex(scenario), options, clock);
        evaluator = new PlanEvaluator(scenario, options, clock, clock.Deadline(TrialsEnd));
        pool = new CandidatePool(index, options, evaluator);
    }

    private Scenario Scenario => index.Scenario;

    private int Iterations => options.IterationLimit ?? UsualIterations;

    public static Result Run(Scenario scenario, RunOptions options)
    {
        using var clock = new RunClock(options, scenario.Trips.Count);
        var loop = new FeedbackLoop(scenario, options, clock);
        var bare = new Margins(CarFigures.Estimate(scenario, options, clock.Deadline(CarsEnd)), scenario.Padding);
        var given = options.Estimates is { } estimates
            ? bare with
            {
                Estimates = estimates with { CarWindows = bare.Estimates.CarWindows },
            }
            : null;
        var hasTarget = scenario.Reliability is { OnTimeShare: > 0 } or { CleanDayShare: > 0 };
        return hasTarget && scenario.Uncertainty != new Uncertainty() && scenario.Trips.Count > 0
            ? loop.Search(bare, given)
            : loop.PlanOnce((given ?? bare).Estimates);
    }

    /// <summary>With nothing to hold against, or no target to hold, the cheapest plan is the answer.</summary>
    private Result PlanOnce(Estimates estimates)
    {
        var planning = options.Planning with
        {
            Estimates = estimates,
            TimeLimit = clock.HardLimit is null ? null : clock.Until(SearchEnd),
        };
        var planned = Study.Plan(Scenario, planning) with
        {
            SearchOptions = options.Planning,
            Estimates = estimates,
            MustMeetTargets = true,
        };
        return Study.Simulate(planned, options.Simulating with { Cancellation = clock.Deadline(1) });
    }

    private Result Search(Margins bare, Margins? given)
    {
        options.Progress?.Report(new StageProgress("Feeding back", 0, "the deterministic plan"));
        var first = pool.Enter(RoundKind.Deterministic, bare, FirstPlan(bare));
        var tripMargins = new TripMarginSearch(index, first, evaluator);
        if (!first.Holds)
        {
            if (given is not null && HasTime(Feedback))
                RunRound(Feedback with { Kind = RoundKind.Given }, given, 0);
            Iterate(Feedback, tripMargins);
            Iterate(Padding, new PaddingSearch(Scenario, first, tripMargins, evaluator));
            Polish(tripMargins);
        }

        return new FeedbackOutcome(Scenario, options, pool, evaluator)
        {
            LowerBound = new[] { first.Solution.LowerBound, Prove(bare) }.Max(),
            Stop =
                clock.IsCancelled ? StopReason.Cancelled
                : ranOutOfTime ? StopReason.TimeLimit
                : StopReason.Finished,
            Fleets = tripMargins.Fleets,
            Refusal = refusal,
        }.ToResult(clock);
    }

    /// <summary>Without this plan there is nothing to show, so it gets all the time that it needs.</summary>
    private Solution FirstPlan(Margins bare)
    {
        try
        {
            return pool.Plan(bare, 0, clock.HardLimit is null ? clock.Part(NeededShare) : clock.Until(FirstPlanEnd));
        }
        catch (NoPlanException) when (!clock.IsCancelled)
        {
            return pool.Plan(bare, Iterations, clock.Until(SearchEnd));
        }
    }

    /// <summary>
    /// A longer search may save a near miss. A better plan uses its margins more fully, so they may need setting again.
    /// </summary>
    private void Polish(TripMarginSearch tripMargins)
    {
        if (
            Iterations > 0
            && pool.Incumbent is not null
            && HasTime(Polishing)
            && pool.Candidates.LastOrDefault(tried => tried.Kind == RoundKind.Feedback && pool.IsNearMiss(tried))
                is { } near
        )
            RunRound(Polishing, near.Margins, Iterations);
        var best = pool.Best;
        if (Iterations == 0 || !HasTime(Polishing) || best.Kind == RoundKind.Deterministic)
            return;
        var polished = RunRound(
            best.Kind == RoundKind.Padding ? Polishing with { Kind = best.Kind } : Polishing,
            best.Margins,
            Iterations
        );
        if (
            polished is null
            || !(
                best.Kind == RoundKind.Polish
                || (best.Kind == RoundKind.Feedback && polished.Objective < best.Objective - 1e-6)
            )
        )
            return;
        tripMargins.ReturnTo(best.Margins);
        tripMargins.Learn(polished, pool.Incumbent);
        Iterate(Polishing, tripMargins);
    }

    private void Iterate(Stage stage, IMarginSearch search)
    {
        for (int round = 0, stalled = 0; round < stage.Rounds && stalled < stage.Patience && HasTime(stage); round++)
        {
            var (margins, before) = (search.Next(), pool.Best);
            if (
                stage == Padding
                    ? pool.Candidates.Any(tried => tried.Margins.Padding == margins.Padding)
                    : IsRepeating(margins)
            )
                return;
            var candidate = RunRound(stage, margins, stage == Polishing ? Iterations : 0);
            if (candidate is not null)
                search.Learn(candidate, pool.Incumbent);
            else
                search.BackOff();
            var isPromising = stage != Padding && candidate is not null && pool.IsNearMiss(candidate);
            stalled =
                IsGain(before, pool.Best) ? 0
                : isPromising ? stalled
                : stalled + 1;
        }
    }

    /// <summary>
    /// Whether the last two rounds had these same settings and came to the same plan, so that a third would too.
    /// </summary>
    private bool IsRepeating(Margins next) =>
        pool.Candidates is [.., var before, var last]
        && before.Objective == last.Objective
        && new[] { before.Margins, last.Margins }.All(old =>
            (old.LatePrice, old.Deviations) == (next.LatePrice, next.Deviations)
        );

    private bool IsGain(Candidate before, Candidate after) =>
        before.Holds
            ? before.Objective - after.Objective
                > WorthwhileGain * Math.Max(0, before.Objective - pool.Candidates[0].Objective)
            : after.Holds || evaluator.Miss(after.Evidence) < (1 - WorthwhileGain) * evaluator.Miss(before.Evidence);

    /// <summary>Until a plan holds, a stage may take the later ones' time, and overrun the default limit.</summary>
    private TimeSpan? TimeLeft(Stage stage) =>
        pool.Incumbent is not null ? clock.Until(stage.End)
        : clock.HardLimit is null ? clock.Part(NeededShare / SearchShare)
        : clock.Until(stage.NeededEnd);

    private bool HasTime(Stage stage)
    {
        var isLate =
            TimeLeft(stage) <= (quickestRound ?? TimeSpan.Zero)
            && (pool.Incumbent is not null || clock.HardLimit is not null);
        ranOutOfTime |= isLate && stage == Feedback && clock.HardLimit is not null;
        return !isLate && !clock.IsCancelled;
    }

    /// <summary>Plans for some margins and enters the plan; null if there is none.</summary>
    private Candidate? RunRound(Stage stage, Margins margins, int iterations)
    {
        var started = clock.Elapsed;
        try
        {
            var solution = pool.Plan(margins, iterations, TimeLeft(stage) * SearchShare);
            var candidate = pool.Enter(stage.Kind, margins, solution);
            ranOutOfTime |=
                solution.Stop == StopReason.TimeLimit && pool.Incumbent is null && clock.HardLimit is not null;
            quickestRound = quickestRound < clock.Elapsed - started ? quickestRound : clock.Elapsed - started;
            Tell(candidate);
            return candidate;
        }
        catch (NoPlanException exception)
        {
            refusal = stage == Feedback ? exception.Message : refusal;
            return null;
        }
    }

    /// <summary>Improves the deterministic plan, and returns its bound.</summary>
    private double? Prove(Margins bare)
    {
        var time = new[]
        {
            clock.Until(SearchEnd),
            clock.HardLimit is null ? clock.Part(SearchEnd - Polishing.End) : null,
        }.Max();
        if (clock.IsCancelled || time <= TimeSpan.Zero)
            return null;
        try
        {
            var solution = pool.Plan(bare, Iterations, time, proves: true);
            if (solution.Objective < pool.Candidates[0].Objective - 1e-6 && !evaluator.IsStopped)
                pool.Enter(RoundKind.Deterministic, bare, solution);
            return solution.LowerBound;
        }
        catch (NoPlanException)
        {
            return null;
        }
    }

    private void Tell(Candidate candidate)
    {
        var round = candidate.ToRound(pool.Candidates.Count, isChosen: false);
        options.Progress?.Report(
            new StageProgress(
                "Feeding back",
                Math.Min(1, (double)round.Number / Feedback.Rounds),
                Invariant(
                    $"round {round.Number}: objective {round.Objective:0.00}, {Show.Percent(round.OnTimeShare.Mean)} on time, "
                ) + $"{Show.Percent(round.CleanDayShare.Mean)} clean{(candidate.Holds ? ", holds" : "")}"
            )
        );
    }

    /// <summary>A series of rounds of one kind.</summary>
    /// <param name="Kind">That kind.</param>
    /// <param name="Rounds">The most rounds.</param>
    /// <param name="Patience">The rounds without a gain after which it ends.</param>
    /// <param name="End">The share of the time limit by which it ends.</param>
    /// <param name="NeededEnd">The same while no plan holds.</param>
    private sealed record Stage(RoundKind Kind, int Rounds, int Patience, double End, double NeededEnd);
}
