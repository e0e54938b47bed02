using SimOpt.Planning.Charging;

namespace SimOpt;

/// <summary>Takes each round's plan through its trial, any repairs and, if it may win, its confirmation.</summary>
internal sealed class PlanTrials(ScenarioIndex index, RunClock clock, PlanEvaluator evaluator)
{
    private readonly List<(bool IsDeterministic, Proposal Proposal)> earlier = [];

    /// <summary>Judges a plan just as its planner made it; no round if it repeats an earlier one.</summary>
    public IReadOnlyList<TimetableCandidate> AsPlanned(
        RoundKind kind,
        Proposal proposal,
        CandidatePool<TimetableCandidate> pool
    )
    {
        if (!IsNew(kind, proposal))
            return [];

        var tried = evaluator.Try(kind, proposal, pool);
        tried = tried with { ResidualFailures = tried.Trial.Failures };
        var awaitsSlack = kind == RoundKind.Deterministic && new PullOutSlack(index).IsLackingIn(tried.Plan);
        return [awaitsSlack ? tried : evaluator.ConfirmIfPromising(tried, pool)];
    }

    /// <summary>Repairs a plan duty by duty, and judges that; no round if it repeats an earlier one.</summary>
    public IReadOnlyList<TimetableCandidate> Repaired(
        RoundKind kind,
        Proposal proposal,
        CandidatePool<TimetableCandidate> pool,
        Recharger? recharger
    )
    {
        if (!IsNew(kind, proposal))
            return [];

        var repair = new PlanRepair(index, clock, evaluator, pool, recharger);
        var candidate = evaluator.ConfirmIfPromising(repair.Start(kind, proposal), pool);

        // If only the batteries failed the confirmation, the same duties are topped up further.
        if (candidate is not { Holds: false, Confirmation.Lateness: <= 1 })
            return [candidate];
        var safer = repair.Tighten();
        return [safer.Plan.SameAs(candidate.Plan) ? candidate : evaluator.ConfirmIfPromising(safer, pool)];
    }

    /// <summary>Notes a proposal, and says whether no earlier one had the same settings and the same plan.</summary>
    private bool IsNew(RoundKind kind, Proposal proposal)
    {
        var isDeterministic = kind == RoundKind.Deterministic;
        var isRepeat = earlier.Exists(other =>
            other.IsDeterministic == isDeterministic
            && other.Proposal.Margins.HasSettingsOf(proposal.Margins)
            && other.Proposal.Solution.Plan.SameAs(proposal.Solution.Plan)
        );
        earlier.Add((isDeterministic, proposal));
        return !isRepeat;
    }
}
