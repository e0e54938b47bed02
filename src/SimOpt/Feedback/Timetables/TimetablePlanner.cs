using SimOpt.Planning;

namespace SimOpt;

/// <summary>
/// Plans a timetable for the feedback loop, each time from the duties found before. A plan is repaired duty by duty on
/// the trial days, and confirmed if it would be the new incumbent.
/// </summary>
internal sealed class TimetablePlanner(ScenarioIndex index, RunOptions options, RunClock clock, PlanEvaluator evaluator)
    : IRoundPlanner<TimetableCandidate>
{
    private readonly Replanner replanner = new();

    private int ThoroughIterations => options.IterationLimit ?? clock.Parameters.ThoroughIterations;

    public Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time) =>
        Solve(margins, effort == SearchEffort.Thorough ? ThoroughIterations : 0, time, proves: false);

    public Proposal Prove(Margins margins, TimeSpan? time) => Solve(margins, ThoroughIterations, time, proves: true);

    public IReadOnlyList<TimetableCandidate> Evaluate(
        RoundKind kind,
        Proposal proposal,
        CandidatePool<TimetableCandidate> pool
    )
    {
        // The plans that feedback is measured against stay as the planner made them.
        var isBaseline = kind is RoundKind.Deterministic or RoundKind.Padding;
        if (isBaseline && pool.Candidates.Any(earlier => IsSame(earlier, proposal)))
            return [];
        if (isBaseline)
        {
            var tried = evaluator.Try(kind, proposal.Margins, proposal.Solution);
            var awaitsSlack = kind == RoundKind.Deterministic && new PullOutSlack(index).IsLackingIn(tried.Plan);
            return [awaitsSlack ? tried : ConfirmIfPromising(tried, pool)];
        }

        var repair = new PlanRepair(index, clock, evaluator, pool, replanner.Recharger());
        var planned = repair.Start(kind, proposal);
        var candidate = ConfirmIfPromising(repair.Apply(planned, failureFactor: 1), pool);

        // If only the batteries failed the confirmation, the same duties are topped up further.
        if (candidate is not { Holds: false, Confirmation.Lateness: <= 1 })
            return [candidate];
        var safer = repair.Apply(planned, TopUpParameters.Default.RetryFactor);
        return [safer.Objective == candidate.Objective ? candidate : ConfirmIfPromising(safer, pool)];
    }

    private static bool IsSame(Candidate earlier, Proposal proposal) =>
        earlier.Margins == proposal.Margins
        && Math.Abs(earlier.Objective - proposal.Solution.Objective) < FeedbackTolerance.Objective;

    private Proposal Solve(Margins margins, int iterations, TimeSpan? time, bool proves)
    {
        var padded = index.Scenario with { Padding = margins.Padding };
        var planning = options.Planning with
        {
            Estimates = margins.Estimates,
            IterationLimit = iterations,
            TimeLimit = time,
            Progress = proves ? options.Progress : null,
        };
        return new Proposal(margins, replanner.Solve(padded, planning, proves));
    }

    private TimetableCandidate ConfirmIfPromising(TimetableCandidate candidate, CandidatePool<TimetableCandidate> pool)
    {
        var isPromising = pool.CouldImprove(candidate) && evaluator.MayHold(candidate.Trial);
        return isPromising && !clock.TrialsAreOver ? evaluator.Confirm(candidate) : candidate;
    }
}
