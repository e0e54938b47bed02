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
    private static TopUpParameters Parameters => TopUpParameters.Default;

    /// <summary>Tries the plan with its charges started at once and its deadheads early.</summary>
    public TimetableCandidate Start(RoundKind kind, Proposal proposal)
    {
        var (margins, solution) = proposal;
        var plan = recharger?.Raise([]) ?? solution.Plan;
        return evaluator.Try(kind, margins, Revised(solution, margins, plan) ?? solution);
    }

    /// <summary>Brings a plan's failures within their allowance, as far as that can be done and is worth it.</summary>
    /// <param name="planned">The plan from <see cref="Start"/>.</param>
    /// <param name="failureFactor">A factor on the failures to aim for.</param>
    public TimetableCandidate Apply(TimetableCandidate planned, double failureFactor)
    {
        if (Passes(planned, failureFactor))
            return planned with { ResidualFailures = 0 };

        var isTooLate = pool.Incumbent is not null && planned.Trial.Lateness > clock.Parameters.NearMissFactor;
        if (isTooLate || !pool.CouldImprove(planned))
            return planned;

        var repaired = TopUp(planned, failureFactor);
        while (!Passes(repaired, failureFactor) && pool.CouldImprove(repaired) && !clock.TrialsAreOver)
        {
            if (WithSpareCharger(repaired) is not { } spared || !pool.IsNearer(spared, repaired))
                break;
            var residual = Math.Min(repaired.ResidualFailures ?? 0, spared.Trial.Failures);
            repaired = spared with { ResidualFailures = residual };
        }

        return repaired;
    }

    private static bool Passes(TimetableCandidate candidate, double failureFactor) =>
        candidate.Trial.Failures <= failureFactor * Parameters.MostFailures;

    private TimetableCandidate TopUp(TimetableCandidate planned, double failureFactor)
    {
        if (recharger is null || index.Scenario.Reliability.CleanDayShare is not > 0)
            return planned with { ResidualFailures = planned.Trial.Failures };

        List<TimetableCandidate> versions = [planned];
        var allocation = new RiskAllocation(recharger, planned);
        for (var round = 0; round < Parameters.MostRounds && !clock.TrialsAreOver; round++)
        {
            var failedShare = failureFactor * Parameters.AimedFailures * evaluator.AllowedFailures;
            if (Try(planned, allocation.Next(failedShare)) is not { } raised)
                break;
            allocation.Read(raised);
            var isLast = Passes(raised, failureFactor)
                ? raised.Trial.Failures >= failureFactor * Parameters.FewestFailures
                : IsHopeless(versions[^1], raised, allocation) || !pool.CouldImprove(raised);
            versions.Add(raised);
            if (isLast)
                break;
        }

        var cheapestPassing = versions.Where(plan => Passes(plan, failureFactor)).MinBy(plan => plan.Objective);
        var best = cheapestPassing ?? versions.MinBy(plan => plan.Trial.Failures)!;
        return best with { ResidualFailures = ResidualFailures(best, allocation) };
    }

    private bool IsHopeless(TimetableCandidate before, TimetableCandidate after, RiskAllocation allocation)
    {
        var hardlyResponds = after.Trial.Failures > (1 - Parameters.LeastRemovedShare) * before.Trial.Failures;
        return allocation.ResidualFailures > evaluator.AllowedFailures
            || (hardlyResponds && after.Trial.Failures > Parameters.HopelessFailures);
    }

    /// <summary>
    /// If top-ups ended for want of effect, all failures are residual. Otherwise only those of the duties that charge
    /// all they can.
    /// </summary>
    private double ResidualFailures(TimetableCandidate best, RiskAllocation allocation)
    {
        var failures = best.Trial.Failures;
        if (failures > 1 && pool.CouldImprove(best))
            return failures;
        return Math.Min(failures, allocation.ResidualFailures / evaluator.AllowedFailures);
    }

    private TimetableCandidate? WithSpareCharger(TimetableCandidate candidate) =>
        SpareChargers.Add(index, candidate.Plan, candidate.TrialDays) is { } plan ? Try(candidate, plan) : null;

    /// <summary>Tries another version of a candidate's plan; null if that breaks a rule.</summary>
    private TimetableCandidate? Try(TimetableCandidate candidate, Plan plan) =>
        Revised(candidate.Solution, candidate.Margins, plan) is { } solution
            ? evaluator.Try(candidate.Kind, candidate.Margins, solution)
            : null;

    /// <summary>A solution with another plan in it, early deadheads added; null if that plan breaks a rule.</summary>
    private Solution? Revised(Solution solution, Margins margins, Plan plan)
    {
        plan = new EarlyDeadheads(index, plan, margins.LatePrice, clock.TrialsDeadline).Apply();
        if (PlanChecker.Check(index, plan).Count > 0)
            return null;
        var cost = PlanCost.Of(index, plan, margins.Estimates);
        return solution with { Plan = plan, Cost = cost, Objective = index.Scenario.Weights.Objective(cost) };
    }
}
