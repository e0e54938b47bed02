using SimOpt.Planning;
using SimOpt.Planning.Charging;

namespace SimOpt;

/// <summary>
/// The plans tried so far. It plans for given margins, mends the plan duty by duty, has the evaluator judge it, and
/// knows the best.
/// </summary>
internal sealed class CandidatePool(ScenarioIndex index, RunOptions options, PlanEvaluator evaluator)
{
    /// <summary>Among plans that miss, those within this factor of the smallest miss count as equally near.</summary>
    private const double AsNear = 1.05;

    private const int MostTopUps = 5;

    /// <summary>Top-ups aim for this part of the failures allowed, and end between the other two.</summary>
    private const double Aim = 0.8,
        Wasteful = 0.65,
        Tight = 0.92;

    /// <summary>
    /// If the confirmation finds too many failures, the same duties are topped up once more, for this part of them.
    /// </summary>
    private const double SecondCaution = 0.75;

    /// <summary>A plan that is late by this multiple of the allowance cannot win, however its batteries fare.</summary>
    private const double HopelesslyLate = 1.15;

    /// <summary>Nor can one that fails by this multiple and hardly responds to topping up.</summary>
    private const double BeyondMending = 2.5;

    private readonly Replanner planner = new();
    private readonly List<Candidate> candidates = [];

    public IReadOnlyList<Candidate> Candidates => candidates;

    /// <summary>The cheapest plan that holds.</summary>
    public Candidate? Incumbent =>
        candidates.Where(candidate => candidate.Holds).MinBy(candidate => candidate.Objective);

    /// <summary>The incumbent, or else the cheapest of the plans that come nearest.</summary>
    public Candidate Best => Incumbent ?? Nearest(candidates);

    /// <summary>
    /// Whether a plan would save much over the incumbent, and misses so narrowly that a slightly better one might hold.
    /// </summary>
    public bool IsNearMiss(Candidate candidate) =>
        !candidate.Holds
        && candidate.Kind != RoundKind.Deterministic
        && Miss(candidate) <= HopelesslyLate
        && !(candidate.Objective > Incumbent?.Objective - (Incumbent?.Objective - candidates[0].Objective) / 4);

    /// <exception cref="NoPlanException">The margins leave no plan, or none was found in time.</exception>
    public Solution Plan(Margins margins, int? iterations, TimeSpan? time, bool proves = false) =>
        planner.Solve(
            index.Scenario with
            {
                Padding = margins.Padding,
            },
            options.Planning with
            {
                Estimates = margins.Estimates,
                IterationLimit = iterations,
                TimeLimit = time,
                Progress = proves ? options.Progress : null,
            },
            proves
        );

    /// <summary>
    /// Adds the last plan made. Rivals stay as the planner made them, and only a plan that would win is worth
    /// confirming.
    /// </summary>
    public Candidate Enter(RoundKind kind, Margins margins, Solution solution)
    {
        // A longer search that finds nothing better adds no round.
        var isBaseline = kind is RoundKind.Deterministic or RoundKind.Padding;
        if (
            isBaseline
            && candidates.Find(old => old.Margins == margins && Math.Abs(old.Objective - solution.Objective) < 1e-6)
                is { } same
        )
            return same;

        var recharger = isBaseline ? null : planner.Recharger();
        solution = Revised(solution, recharger?.Raise([]) ?? solution.Plan, margins) ?? solution;
        var planned = new Candidate(kind, margins, solution, evaluator.Try(solution.Plan));
        var candidate = Judge(isBaseline ? planned : Repair(planned, recharger, caution: 1));
        if (
            !isBaseline
            && candidate is { Holds: false, Confirmation: { } days }
            && !(evaluator.Lateness(days) > 1)
            && Repair(planned, recharger, SecondCaution) is var safer
            && safer.Objective != candidate.Objective
        )
            candidate = Judge(safer);
        if (kind != RoundKind.Deterministic || candidates.Count == 0)
            candidates.Add(candidate);
        else if (candidate.Holds || !candidates[0].Holds)
            candidates[0] = candidate;
        return candidate;
    }

    private Candidate Judge(Candidate candidate) =>
        CouldImprove(candidate) && evaluator.MayHold(candidate.Trial.Result) ? evaluator.Confirm(candidate) : candidate;

    private bool CouldImprove(Candidate candidate) => !(candidate.Objective >= Incumbent?.Objective - 1e-6);

    private Candidate Repair(Candidate planned, Recharger? recharger, double caution)
    {
        bool Fails(Candidate candidate) => evaluator.Failures(candidate.Trial.Result) > caution * Tight;
        var isWorthIt =
            CouldImprove(planned)
            && (Incumbent is null || !(evaluator.Lateness(planned.Trial.Result) > HopelesslyLate));
        if (!Fails(planned) || !isWorthIt)
            return planned with { ResidualFailures = Fails(planned) ? null : 0 };

        var repaired = TopUp(planned, recharger, caution);
        while (
            Fails(repaired)
            && CouldImprove(repaired)
            && !evaluator.IsStopped
            && SpareChargers.Add(index, repaired.Plan, repaired.Trial.Result) is { } wider
            && Try(repaired, wider) is { } spared
            && Miss(spared) * AsNear < Miss(repaired)
        )
            repaired = spared with
            {
                ResidualFailures = Math.Min(repaired.ResidualFailures ?? 0, evaluator.Failures(spared.Trial.Result)),
            };
        return repaired;
    }

    private Candidate TopUp(Candidate planned, Recharger? recharger, double caution)
    {
        if (recharger is null || index.Scenario.Reliability.CleanDayShare is not > 0)
            return planned with { ResidualFailures = evaluator.Failures(planned.Trial.Result) };

        List<Candidate> tried = [planned];
        var allocation = new RiskAllocation(recharger, planned.Trial);
        while (
            tried.Count <= MostTopUps
            && !evaluator.IsStopped
            && Try(planned, allocation.Next(caution * Aim * evaluator.AllowedFailures)) is { } raised
        )
        {
            var (before, excess) = (
                evaluator.Failures(tried[^1].Trial.Result),
                evaluator.Failures(raised.Trial.Result)
            );
            tried.Add(raised);
            allocation.Read(raised.Trial);
            var isHopeless =
                allocation.ResidualFailures > evaluator.AllowedFailures
                || (excess > BeyondMending && excess > Aim * before);
            if (excess <= caution * Tight ? excess >= caution * Wasteful : isHopeless || !CouldImprove(raised))
                break;
        }

        var best = tried
            .Where(plan => evaluator.Failures(plan.Trial.Result) <= caution * Tight)
            .MinBy(plan => plan.Objective)
            ?? tried.MinBy(plan => evaluator.Failures(plan.Trial.Result))!;
        var (failures, stuck) = (
            evaluator.Failures(best.Trial.Result),
            allocation.ResidualFailures / evaluator.AllowedFailures
        );
        return best with
        {
            ResidualFailures = failures > 1 && CouldImprove(best) ? failures : Math.Min(stuck, failures),
        };
    }

    private Candidate? Try(Candidate candidate, Plan plan) =>
        Revised(candidate.Solution, plan, candidate.Margins) is { } solution
            ? candidate with
            {
                Solution = solution,
                Trial = evaluator.Try(solution.Plan),
            }
            : null;

    /// <summary>A solution with another plan in it, head starts added; null if that plan breaks a rule.</summary>
    private Solution? Revised(Solution solution, Plan plan, Margins margins)
    {
        plan = new EarlyDeadheads(index, plan, margins.LatePrice).Apply();
        var cost = PlanCost.Of(index, plan, margins.Estimates);
        return PlanChecker.Check(index, plan).Count == 0
            ? solution with
            {
                Plan = plan,
                Cost = cost,
                Objective = index.Scenario.Weights.Objective(cost),
            }
            : null;
    }

    private Candidate Nearest(List<Candidate> plans)
    {
        var least = plans.Min(Miss);
        return plans.Where(plan => Miss(plan) <= AsNear * least).MinBy(plan => plan.Objective)!;
    }

    private double Miss(Candidate candidate) => evaluator.Miss(candidate.Evidence);
}
