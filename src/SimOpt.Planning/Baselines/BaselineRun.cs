using SimOpt.Planning.Baselines.Genetic;
using SimOpt.Planning.Baselines.Runs;
using SimOpt.Planning.Baselines.Swarm;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines;

/// <summary>Plans with one of the papers' heuristics. They prove no bound.</summary>
internal static class BaselineRun
{
    private const string NoPlanFound =
        "The baseline found no plan, which does not show that there is none. It tries only plans in which platoons are "
        + "the smallest, and in which every vehicle could drive straight home after each trip and charge there in one "
        + "stretch. Use the method auto, which tries others too, or allow the baseline more time.";

    /// <exception cref="NoPlanException">The scenario is impossible, or the method found no plan for it.</exception>
    /// <exception cref="InputException">
    /// The scenario is too large, or has a key that the method cannot honour.
    /// </exception>
    public static Solution Solve(Timetable timetable, PlanOptions options, Budget budget)
    {
        UnhonouredKeys.RequireNone(timetable.Scenario);
        var run = new BaselineContext(timetable, options, budget);
        if (options.Method == PlanMethod.AdaptiveGa)
            new AdaptiveGa(run).Search();
        else
            new ClonalPso(run).Search();

        var plan = run.BestPlan ?? throw new NoPlanException(NoPlanFound);
        var cost = PlanCost.Of(timetable.Index, plan, timetable.Estimates);
        var objective = timetable.Scenario.Weights.Objective(cost);
        return new Solution(plan, cost, objective, null, WhyStopped(options, budget), budget.Elapsed);
    }

    private static StopReason WhyStopped(PlanOptions options, Budget budget)
    {
        if (budget.IsSpent)
            return budget.WhySpent();
        return options.IterationLimit is null ? StopReason.Finished : StopReason.IterationLimit;
    }
}
