using SimOpt.Planning.Charging;

namespace SimOpt;

/// <summary>
/// Makes one finished plan more reliable without moving a trip: with early deadheads, top-ups and spare chargers.
/// </summary>
/// <param name="index">The scenario.</param>
/// <param name="clock">The run's clock.</param>
/// <param name="evaluator">What simulates each version of the plan.</param>
/// <param name="pool">The earlier plans. Work stops once this one costs more than their incumbent.</param>
/// <param name="recharger">What tops the plan up; null if its method cannot.</param>
internal sealed class PlanRepair(
    ScenarioIndex index,
    RunClock clock,
    PlanEvaluator evaluator,
    CandidatePool<TimetableCandidate> pool,
    Recharger? recharger
)
{
    /// <summary>The plan before any top-up, and after each.</summary>
    private readonly List<TimetableCandidate> versions = [];

    private RiskAllocation? allocation;

    /// <summary>A factor on the failures to aim for.</summary>
    private double failureFactor = 1;

    private static TopUpParameters Parameters => TopUpParameters.Default;

    private TimetableCandidate Planned => versions[0];

    /// <summary>Brings a plan's failures within their allowance, as far as that can be done and is worth it.</summary>
    public TimetableCandidate Start(RoundKind kind, Proposal proposal)
    {
        var chargedAtOnce = recharger?.Raise([]) ?? proposal.Solution.Plan;
        versions.Add(evaluator.Try(kind, Revised(proposal, chargedAtOnce) ?? proposal, pool));
        return Repair();
    }

    /// <summary>Goes on to fewer failures, after a confirmation has found too many.</summary>
    public TimetableCandidate Tighten()
    {
        failureFactor = Parameters.RetryFactor;
        return Repair();
    }

    private TimetableCandidate Repair()
    {
        if (Passes(Planned))
            return Planned with { ResidualFailures = 0 };

        // Top-ups save cancelled trips, and no other late ones.
        var isTooLate = pool.Incumbent is not null && Planned.Trial.LatenessOfRunningTrips(index.Scenario) > 1;
        if (isTooLate || !pool.CouldImprove(Planned.Objective))
            return Planned;

        var repaired = TopUp();
        while (!Passes(repaired) && pool.CouldImprove(repaired.Objective) && !clock.TrialsAreOver)
        {
            if (WithSpareCharger(repaired) is not { } spared || !pool.IsNearer(spared, repaired))
                break;
            var residual = Math.Min(repaired.ResidualFailures ?? 0, spared.Trial.Failures);
            repaired = spared with { ResidualFailures = residual };
        }

        return repaired;
    }

    private bool Passes(TimetableCandidate candidate) =>
        candidate.Trial.Failures <= failureFactor * Parameters.MostFailures;

    private TimetableCandidate TopUp()
    {
        if (recharger is null || index.Scenario.Reliability.CleanDayShare is not > 0)
            return Planned with { ResidualFailures = Planned.Trial.Failures };

        allocation ??= new RiskAllocation(recharger, Planned);
        for (var round = 0; round < Parameters.MostRounds && !clock.TrialsAreOver; round++)
        {
            var failedShare = failureFactor * Parameters.AimedFailures * evaluator.AllowedFailures;
            if (Try(allocation.Next(failedShare)) is not { } raised)
                break;
            allocation.Read(raised);
            versions.Add(raised);
            var isLast = Passes(raised)
                ? !IsWorthLettingDown(raised)
                : IsHopeless(allocation) || !pool.CouldImprove(raised.Objective);
            if (isLast)
                break;
        }

        var best = versions.Where(Passes).MinBy(plan => plan.Objective) ?? versions.MinBy(plan => plan.Trial.Failures)!;
        return best with { ResidualFailures = ResidualFailures(best, allocation) };
    }

    /// <summary>Whether the top-ups have overshot, and cost enough for that to matter.</summary>
    private bool IsWorthLettingDown(TimetableCandidate raised) =>
        raised.Trial.Failures < failureFactor * Parameters.FewestFailures
        && pool.IsGain(raised, raised.Objective - Planned.Objective);

    /// <summary>
    /// Whether top-ups can do no more. After one round with little effect the duties at fault charge all that they can,
    /// so it takes two to tell.
    /// </summary>
    private bool IsHopeless(RiskAllocation allocation)
    {
        var hasStalled =
            versions is [.., var before, _, var last]
            && last.Trial.Failures > (1 - Parameters.LeastRemovedShare) * before.Trial.Failures;
        return hasStalled || allocation.ResidualFailures > evaluator.AllowedFailures;
    }

    /// <summary>
    /// If top-ups ended for want of effect, all failures are residual. Otherwise only those of the duties that charge
    /// all they can.
    /// </summary>
    private double ResidualFailures(TimetableCandidate best, RiskAllocation allocation)
    {
        var failures = best.Trial.Failures;
        if (failures > 1 && pool.CouldImprove(best.Objective))
            return failures;
        return Math.Min(failures, allocation.ResidualFailures / evaluator.AllowedFailures);
    }

    private TimetableCandidate? WithSpareCharger(TimetableCandidate candidate) =>
        SpareChargers.Add(index, candidate.Plan, candidate.TrialDays) is { } plan ? Try(plan) : null;

    /// <summary>Tries another version of the plan; null if that breaks a rule.</summary>
    private TimetableCandidate? Try(Plan plan) =>
        Revised(new Proposal(Planned.Margins, Planned.Solution), plan) is { } revised
            ? evaluator.Try(Planned.Kind, revised, pool)
            : null;

    /// <summary>A proposal with another plan in it, early deadheads added; null if that plan breaks a rule.</summary>
    private Proposal? Revised(Proposal proposal, Plan plan)
    {
        var (margins, solution) = proposal;
        plan = new EarlyDeadheads(index, plan, margins.LatePrice, clock.TrialsDeadline).Apply();
        if (PlanChecker.Check(index, plan).Count > 0)
            return null;
        var cost = PlanCost.Of(index, plan, margins.Estimates);
        var objective = index.Scenario.Weights.Objective(cost);
        return new Proposal(margins, solution with { Plan = plan, Cost = cost, Objective = objective });
    }
}
