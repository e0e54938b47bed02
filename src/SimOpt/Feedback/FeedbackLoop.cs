using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The search behind <c>run</c>, for a timetable and a corridor alike. It plans with no margins, and then in rounds
/// with the margins that a rule draws from the trials so far. What time is left goes to the deterministic plan and its
/// bound.
/// </summary>
/// <typeparam name="TCandidate">What is known of a plan after its trial.</typeparam>
internal sealed class FeedbackLoop<TCandidate>(
    IRoundPlanner<TCandidate> planner,
    IMarginRule<TCandidate> rule,
    RunClock clock,
    IProgress<StageProgress>? progress
)
    where TCandidate : Candidate
{
    private const string StageName = "Feeding back";

    private readonly LoopParameters parameters = clock.Parameters;
    private readonly CandidatePool<TCandidate> pool = new(clock.Parameters);
    private TimeSpan? quickestRound;
    private bool ranOutOfTime;
    private string? refusal;

    /// <param name="noMargins">What the planner is told for the deterministic plan.</param>
    /// <exception cref="NoPlanException">No plan was found even without margins.</exception>
    public FeedbackOutcome<TCandidate> Run(Margins noMargins)
    {
        progress?.Report(new StageProgress(StageName, 0, "the deterministic plan"));
        var first = FirstPlan(noMargins);
        pool.Add(planner.Evaluate(RoundKind.Deterministic, first, pool));
        foreach (var stage in rule.Stages(pool))
            RunStage(stage);

        double?[] bounds = [first.Solution.LowerBound, ImproveDeterministic(noMargins)];
        pool.TakeCheapestAsDeterministic();
        return new FeedbackOutcome<TCandidate>(pool, bounds.Max(), WhyItStopped(), refusal);
    }

    /// <summary>Without this plan there is nothing to show, so it gets all the time that it needs.</summary>
    private Proposal FirstPlan(Margins noMargins)
    {
        var time = clock.HasHardLimit
            ? clock.Until(parameters.FirstPlanEnd, parameters.LeastFirstPlanShare)
            : clock.Part(parameters.NeededSearchFactor);
        try
        {
            return planner.Plan(noMargins, SearchEffort.Quick, time);
        }
        catch (NoPlanException) when (!clock.IsCancelled)
        {
            return planner.Plan(noMargins, SearchEffort.Thorough, clock.Until(parameters.SearchEnd));
        }
    }

    private void RunStage(Stage<TCandidate> stage)
    {
        var roundsWithoutGain = 0;
        for (var round = 0; round < stage.Limits.Rounds && roundsWithoutGain < stage.Limits.Patience; round++)
        {
            if (!HasTimeFor(stage) || stage.Search.Next() is not { } margins)
                return;

            var bestBefore = pool.Best;
            switch (RunRound(stage, margins))
            {
                case null:
                    stage.Search.BackOff();
                    roundsWithoutGain++;
                    break;
                case [.., var candidate]:
                    stage.Search.Learn(candidate);
                    var isPromising = stage.Kind != RoundKind.Padding && pool.IsNearMiss(candidate);
                    if (pool.HasGainedOn(bestBefore))
                        roundsWithoutGain = 0;
                    else if (!isPromising)
                        roundsWithoutGain++;
                    break;
                default:
                    return;
            }
        }
    }

    /// <summary>Plans for some margins, and returns what that adds to the pool; null if no plan was found.</summary>
    private IReadOnlyList<TCandidate>? RunRound(Stage<TCandidate> stage, Margins margins)
    {
        var started = clock.Elapsed;
        Proposal proposal;
        try
        {
            proposal = planner.Plan(margins, stage.Effort, SearchTime(stage.Limits));
        }
        catch (NoPlanException exception)
        {
            if (stage.Kind == RoundKind.Feedback)
                refusal = exception.Message;
            return null;
        }

        var added = planner.Evaluate(stage.Kind, proposal, pool);
        pool.Add(added);
        if (proposal.Solution.Stop == StopReason.TimeLimit && clock.HasHardLimit && pool.Incumbent is null)
            ranOutOfTime = true;

        var took = clock.Elapsed - started;
        if (quickestRound is null || took < quickestRound)
            quickestRound = took;
        if (added.Count > 0)
            ReportProgress(added[^1]);
        return added;
    }

    /// <summary>Until a plan holds, the default limit does not bind.</summary>
    private bool MayOverrun => pool.Incumbent is null && !clock.HasHardLimit;

    /// <summary>Until a plan holds, a stage may take the time of later ones.</summary>
    private TimeSpan? TimeLeft(StageLimits limits) =>
        clock.Until(pool.Incumbent is null ? limits.NeededEnd : limits.End);

    private TimeSpan? SearchTime(StageLimits limits) =>
        MayOverrun ? clock.Part(parameters.NeededSearchFactor) : TimeLeft(limits) * parameters.SearchShare;

    private bool HasTimeFor(Stage<TCandidate> stage)
    {
        var isLate = !MayOverrun && TimeLeft(stage.Limits) <= (quickestRound ?? TimeSpan.Zero);
        if (isLate && stage.Kind == RoundKind.Feedback && clock.HasHardLimit)
            ranOutOfTime = true;
        return !isLate && !clock.TrialsAreOver;
    }

    /// <summary>Searches longer with no margins, and returns the bound that this proves.</summary>
    private double? ImproveDeterministic(Margins noMargins)
    {
        var time = clock.Until(parameters.SearchEnd, clock.HasHardLimit ? 0 : parameters.LeastBoundShare);
        if (clock.IsCancelled || time <= TimeSpan.Zero)
            return null;

        try
        {
            if (planner.Prove(noMargins, time) is not { } proof)
                return null;
            var isCheaper = proof.Solution.Objective < pool.Deterministic.Objective - FeedbackTolerance.Objective;
            if (
                isCheaper
                && !clock.IsCancelled
                && planner.Evaluate(RoundKind.Deterministic, proof, pool) is [var tried]
            )
                pool.ReplaceDeterministic(tried);
            return proof.Solution.LowerBound;
        }
        catch (NoPlanException)
        {
            return null;
        }
    }

    private StopReason WhyItStopped()
    {
        if (clock.IsCancelled)
            return StopReason.Cancelled;
        return ranOutOfTime || clock.TrialsAreOver ? StopReason.TimeLimit : StopReason.Finished;
    }

    private void ReportProgress(TCandidate candidate)
    {
        var number = pool.Candidates.Count;
        var shares = candidate.TrialDays.Metrics;
        var detail =
            Invariant($"round {number}: objective {candidate.Objective:0.00}, ")
            + $"{Show.Percent(shares[Metric.OnTimeShare].Mean)} on time, "
            + $"{Show.Percent(shares[Metric.CleanDayShare].Mean)} clean"
            + (candidate.Holds ? ", holds" : "");
        progress?.Report(
            new StageProgress(StageName, Math.Min(1, (double)number / parameters.Feedback.Rounds), detail)
        );
    }
}
