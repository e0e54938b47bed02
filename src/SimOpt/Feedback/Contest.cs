using SimOpt.Planning;

namespace SimOpt;

/// <summary>The plans tried so far. It plans for given margins, has the jury judge the plan, and knows the best.</summary>
internal sealed class Contest(ScenarioIndex index, RunOptions options, Jury jury)
{
    /// <summary>Among plans that miss, those within this factor of the smallest miss count as equally near.</summary>
    private const double AsNear = 1.05;

    private readonly Replanner planner = new();
    private readonly List<Candidate> candidates = [];

    public IReadOnlyList<Candidate> Candidates => candidates;

    /// <summary>The cheapest plan that holds.</summary>
    public Candidate? Winner => candidates.Where(candidate => candidate.Holds).MinBy(candidate => candidate.Objective);

    /// <summary>The winner, or else the cheapest of the plans that come nearest.</summary>
    public Candidate Best => Winner
        ?? (candidates.Min(Miss) is var least ? candidates.Where(c => Miss(c) <= AsNear * least).MinBy(c => c.Objective) : null)!;

    /// <exception cref="NoPlanException">The margins leave no plan, or none was found in time.</exception>
    public Solution Plan(Margins margins, int? iterations, TimeSpan? time, bool proves = false) => planner.Solve(
        index.Scenario with { Padding = margins.Padding },
        options.Planning with { Estimates = margins.Estimates, IterationLimit = iterations, TimeLimit = time, Progress = proves ? options.Progress : null },
        proves);

    /// <summary>Adds a plan, with its head starts. Only one that would be the new winner is worth confirming.</summary>
    public Candidate Enter(RoundKind kind, Margins margins, Solution solution)
    {
        if (margins.LatePrice > 0)
            solution = Changed(solution, new HeadStarts(index, solution.Plan, margins.LatePrice).Apply(), margins) ?? solution;
        var candidate = new Candidate(kind, margins, solution, jury.Try(solution.Plan));
        if (!(candidate.Objective >= Winner?.Objective - 1e-6) && jury.MayHold(candidate.Trial.Result))
            candidate = jury.Confirm(candidate);
        if (kind == RoundKind.Deterministic && candidates.Count > 0)
            Supersede(candidate);
        else
            candidates.Add(candidate);
        return candidate;
    }

    /// <summary>A solution with another plan in it; null if that breaks a rule.</summary>
    public Solution? Changed(Solution solution, Plan plan, Margins margins)
    {
        var cost = PlanCost.Of(index, plan, margins.Estimates);
        return PlanChecker.Check(index, plan).Count > 0 ? null : solution with { Plan = plan, Cost = cost, Objective = index.Scenario.Weights.Objective(cost) };
    }

    /// <summary>A cheaper deterministic plan takes the first one's place, unless that is the winner.</summary>
    private void Supersede(Candidate deterministic)
    {
        if (candidates[0].Holds && !deterministic.Holds)
            candidates.Add(candidates[0] with { Kind = RoundKind.Feedback });
        candidates[0] = deterministic;
    }

    /// <summary>1 for a plan that meets both targets, and otherwise the product of the factors by which it misses them.</summary>
    private double Miss(Candidate candidate) => Math.Max(1, jury.Lateness(candidate.Evidence) ?? 1) * Math.Max(1, jury.Failures(candidate.Evidence));
}
