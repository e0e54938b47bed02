using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// <c>run</c> for a timetable. Quick plans find the margins at which the targets just hold, uniform padding gets its chance, the winner is
/// polished, and what time is left goes to the deterministic plan and its bound.
/// </summary>
internal sealed class FeedbackLoop
{
    /// <summary>The shares of the time limit by which each stage must end. The reported days have the rest.</summary>
    private const double CarsEnd = 0.08, FirstPlanEnd = 0.2, FeedbackEnd = 0.48, PaddingEnd = 0.58, PolishEnd = 0.72, BoundEnd = 0.8, TrialsEnd = 0.84;

    /// <summary>The part of a stage's remaining time that one search may take.</summary>
    private const double SearchShare = 0.5;

    private const int FeedbackRounds = 16, PaddingRounds = 3, PolishRounds = 3, UsualIterations = 6;

    /// <summary>The rounds without a gain after which a stage ends, once a plan holds.</summary>
    private const int FeedbackPatience = 4, PolishPatience = 2;

    /// <summary>A gain counts if it is this part of what reliability costs.</summary>
    private const double WorthwhileGain = 0.01;

    private readonly ScenarioIndex index;
    private readonly RunOptions options;
    private readonly RunClock clock;
    private readonly Jury jury;
    private readonly Contest contest;
    private TimeSpan? quickestRound;
    private bool ranOutOfTime;
    private string? refusal;

    private FeedbackLoop(Scenario scenario, RunOptions options, RunClock clock)
    {
        (index, this.options, this.clock) = (new ScenarioIndex(scenario), options, clock);
        jury = new Jury(scenario, options, clock, clock.Deadline(TrialsEnd));
        contest = new Contest(index, options, jury);
    }

    private Scenario Scenario => index.Scenario;

    private int Iterations => options.IterationLimit ?? UsualIterations;

    public static Result Run(Scenario scenario, RunOptions options)
    {
        using var clock = new RunClock(options, scenario.Trips.Count);
        var loop = new FeedbackLoop(scenario, options, clock);
        var bare = new Margins(CarFigures.Estimate(scenario, options, clock.Deadline(CarsEnd)), scenario.Padding);
        var hasTarget = scenario.Reliability is { OnTimeShare: > 0 } or { CleanDayShare: > 0 };
        return hasTarget && scenario.Uncertainty != new Uncertainty() && scenario.Trips.Count > 0 ? loop.Search(bare) : loop.PlanOnce(bare);
    }

    /// <summary>With nothing to hold against, or no target to hold, the cheapest plan is the answer.</summary>
    private Result PlanOnce(Margins bare)
    {
        var estimates = (options.Estimates ?? bare.Estimates) with { CarWindows = bare.Estimates.CarWindows };
        var planning = options.Planning with { Estimates = estimates, TimeLimit = clock.HardLimit is null ? null : clock.Until(BoundEnd) };
        var planned = Study.Plan(Scenario, planning) with { SearchOptions = options.Planning, Estimates = estimates, MustMeetTargets = true };
        return Study.Simulate(planned, options.Simulating with { Cancellation = clock.Deadline(1) }).With(new EstimatesPart(estimates));
    }

    private Result Search(Margins bare)
    {
        options.Progress?.Report(new StageProgress("Feeding back", 0, "the deterministic plan"));
        var first = contest.Enter(RoundKind.Deterministic, bare, FirstPlan(bare));
        var guide = new TripMarginSearch(index, first, jury);
        if (options.Estimates is { } given && !first.Holds)
            Play(RoundKind.Given, bare with { Estimates = given with { CarWindows = bare.Estimates.CarWindows } }, 0, FeedbackEnd);
        if (!first.Holds)
        {
            Stage(RoundKind.Feedback, guide, FeedbackRounds, FeedbackPatience, FeedbackEnd);
            Stage(RoundKind.Padding, new PaddingSearch(Scenario, first, guide, jury), PaddingRounds, PaddingRounds, PaddingEnd);
            Polish(guide);
        }

        var bound = Prove(bare) ?? first.Solution.LowerBound;
        return Report(bound, guide);
    }

    /// <summary>Without this plan there is nothing to show, so it gets all the time that it needs.</summary>
    private Solution FirstPlan(Margins bare)
    {
        try
        {
            return contest.Plan(bare, 0, clock.Until(FirstPlanEnd));
        }
        catch (NoPlanException) when (!clock.IsCancelled)
        {
            return contest.Plan(bare, Iterations, clock.Until(BoundEnd));
        }
    }

    private void Polish(TripMarginSearch guide)
    {
        if (contest.Winner is not { } winner || Iterations == 0 || !HasTime(RoundKind.Polish, PolishEnd))
            return;
        Play(winner.Kind == RoundKind.Padding ? RoundKind.Padding : RoundKind.Polish, winner.Margins, Iterations, PolishEnd);
        if (winner.Kind != RoundKind.Feedback || contest.Candidates[^1] is not { Kind: RoundKind.Polish } polished)
            return;

        // A better plan uses its margins more fully, and may need them set again. A time limit may pay for many such rounds.
        guide.ReturnTo(winner.Margins);
        guide.Learn(polished, isUrgent: false);
        Stage(RoundKind.Polish, guide, options.TimeLimit is null ? PolishRounds - 1 : FeedbackRounds, PolishPatience, PolishEnd);
    }

    private void Stage(RoundKind kind, IMarginSearch search, int rounds, int patience, double end)
    {
        for (int round = 0, stalled = 0; round < rounds && stalled < patience && HasTime(kind, end); round++)
        {
            var (margins, before) = (search.Next(), contest.Winner?.Objective);
            if (kind == RoundKind.Padding && contest.Candidates.Any(tried => tried.Kind == kind && tried.Margins.Padding == margins.Padding))
                return;
            if (Play(kind, margins, kind == RoundKind.Polish ? Iterations : 0, end) is { } candidate)
                search.Learn(candidate, isUrgent: contest.Winner is null);
            else
                search.BackOff();
            var gain = before - contest.Winner?.Objective;
            stalled = gain <= WorthwhileGain * Math.Max(0, before.GetValueOrDefault() - contest.Candidates[0].Objective) ? stalled + 1 : 0;
        }
    }

    /// <summary>Until a plan holds, the feedback may take the later stages' time, and overrun the default limit.</summary>
    private bool HasTime(RoundKind kind, double end)
    {
        var isNeeded = kind == RoundKind.Feedback && contest.Winner is null;
        var isLate = clock.Until(isNeeded ? BoundEnd : end) <= (quickestRound ?? TimeSpan.Zero) && !(isNeeded && clock.HardLimit is null);
        ranOutOfTime |= isLate && kind == RoundKind.Feedback;
        return !isLate && !clock.IsCancelled;
    }

    /// <summary>Plans for some margins and enters the plan; null if there is none.</summary>
    private Candidate? Play(RoundKind kind, Margins margins, int iterations, double end)
    {
        var started = clock.Elapsed;
        var time = (contest.Winner is null ? new[] { clock.Until(end), clock.Limit * (BoundEnd - PolishEnd) }.Max() : clock.Until(end)) * SearchShare;
        try
        {
            var candidate = contest.Enter(kind, margins, contest.Plan(margins, iterations, time));
            quickestRound = quickestRound < clock.Elapsed - started ? quickestRound : clock.Elapsed - started;
            Tell(candidate, end);
            return candidate;
        }
        catch (NoPlanException exception)
        {
            refusal = kind == RoundKind.Feedback ? exception.Message : refusal;
            return null;
        }
    }

    /// <summary>Improves the deterministic plan, and returns its bound. That holds for every plan that keeps the scenario's padding.</summary>
    private double? Prove(Margins bare)
    {
        if (clock.IsCancelled || clock.Until(BoundEnd) <= (quickestRound ?? TimeSpan.Zero))
            return null;
        try
        {
            var solution = contest.Plan(bare, Iterations, clock.Until(BoundEnd), proves: true);
            if (solution.Objective < contest.Candidates[0].Objective - 1e-6 && !clock.IsCancelled)
                contest.Enter(RoundKind.Deterministic, bare, solution);
            return solution.LowerBound;
        }
        catch (NoPlanException)
        {
            return null;
        }
    }

    private void Tell(Candidate candidate, double share)
    {
        var round = candidate.ToRound(contest.Candidates.Count, isChosen: false);
        options.Progress?.Report(new StageProgress(
            "Feeding back",
            Math.Min(share / PolishEnd, (double)round.Number / (FeedbackRounds + PaddingRounds)),
            Invariant($"round {round.Number}: objective {round.Objective:0.00}, {Show.Percent(round.OnTimeShare.Mean)} on time, ")
                + $"{Show.Percent(round.CleanDayShare.Mean)} clean{(candidate.Holds ? ", holds" : "")}"));
    }

    private Result Report(double? bound, TripMarginSearch guide)
    {
        var best = contest.Best;
        var solution = best.Solution with { LowerBound = bound is { } least ? Math.Min(least, best.Objective) : null, Elapsed = clock.Elapsed };
        var stop = clock.IsCancelled ? StopReason.Cancelled
            : best.Holds && solution.Gap <= 1e-4 ? StopReason.Optimal
            : ranOutOfTime ? StopReason.TimeLimit
            : StopReason.Finished;
        var days = options.Simulating with { Days = jury.ReportedDays, Cancellation = clock.Deadline(1) };
        var rival = jury.Report(contest.Candidates[0].Plan, days);
        var estimates = best.Margins.AsEstimates(Scenario, best.Plan.Design);
        var result = Study.Simulate(Result.Of(Scenario, solution with { Stop = stop }, options.Planning with { Estimates = null }), days) with
        {
            MustMeetTargets = true,
            Estimates = estimates,
            Rounds = [.. contest.Candidates.Select((candidate, i) => candidate.ToRound(i + 1, ReferenceEquals(candidate, best)))],
        };
        var limit = result.Succeeded ? null : new Bottleneck(Scenario, best, guide.Fleets) { Stop = stop, Refusal = refusal }.Name();
        return result.With(new EstimatesPart(estimates)).With(new FeedbackPart(new FeedbackView(Scenario, result.Rounds, rival)
        {
            Reported = result.Simulation!,
            Confirmation = best.Holds ? best.Confirmation : null,
            TrialDays = best.Trial.Result.Days,
            Limit = limit,
        }));
    }
}
