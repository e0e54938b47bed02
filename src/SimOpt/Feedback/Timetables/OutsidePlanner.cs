using System.Diagnostics;

namespace SimOpt;

/// <summary>
/// The caller's own <see cref="RunOptions.Planner"/>. Its plans are checked, priced and judged just as it made them,
/// and nothing is proven about them.
/// </summary>
internal sealed class OutsidePlanner(Scenario scenario, RunOptions options, PlanTrials trials)
    : IRoundPlanner<TimetableCandidate>
{
    private const int MostBreachesShown = 5;

    /// <summary>The design of its last plan, whose batteries turn a share of padding into a reserve.</summary>
    private Design design = new();

    /// <summary>One checked plan from a caller's planner.</summary>
    /// <exception cref="NoPlanException">It gave none.</exception>
    /// <exception cref="InputException">Its plan breaks a rule.</exception>
    public static Solution Solve(Func<Scenario, PlanOptions, Plan?> planner, Scenario scenario, PlanOptions options)
    {
        var watch = Stopwatch.StartNew();
        var plan = planner(scenario, options) ?? throw new NoPlanException("RunOptions.Planner found no plan.");
        var index = new ScenarioIndex(scenario);
        RequireValid(index, plan);

        // The planner may go on to change its lists, and the rounds keep their plans.
        plan = plan with { Duties = [.. plan.Duties.Select(duty => duty with { Activities = [.. duty.Activities] })] };
        var cost = PlanCost.Of(index, plan, options.Estimates);
        return new Solution(plan, cost, scenario.Weights.Objective(cost), null, StopReason.Finished, watch.Elapsed);
    }

    public Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time)
    {
        var planning = options.ForRound(margins, effort, time) with
        {
            Estimates = margins.AsEstimates(scenario, design),
        };
        var solution = Solve(options.Planner!, scenario, planning);
        design = solution.Plan.Design;
        return new Proposal(margins, solution);
    }

    public Proposal? Prove(Margins margins, TimeSpan? time) => null;

    public IReadOnlyList<TimetableCandidate> Evaluate(
        RoundKind kind,
        Proposal proposal,
        CandidatePool<TimetableCandidate> pool
    ) => trials.AsPlanned(kind, proposal, pool);

    private static void RequireValid(ScenarioIndex index, Plan plan)
    {
        var isWhole =
            plan is { Design: { Chargers: not null, BatteryKwh: not null, CarWindows: not null }, Duties: not null }
            && plan.Duties.All(duty => duty is { Vehicle: not null, Type: not null, Activities: not null })
            && plan.Duties.SelectMany(duty => duty.Activities).All(row => row is { From: not null, To: not null });
        OptionsCheck.Require(
            isWhole,
            "RunOptions.Planner gave a plan with a part that is null.",
            "Give it a design, each duty a vehicle, a type and activities, and each activity its places."
        );

        var breaches = PlanChecker.Check(index, plan);
        if (breaches.Count == 0)
            return;
        var shown = string.Join(" ", breaches.Take(MostBreachesShown));
        var more = breaches.Count > MostBreachesShown ? Invariant($" There are {breaches.Count} breaches in all.") : "";
        throw new InputException(
            null,
            null,
            $"RunOptions.Planner gave a plan that breaks the rules. {shown}{more}",
            "Mend the planner, or let it return null where it has no plan. Study.Check lists every breach."
        );
    }
}
