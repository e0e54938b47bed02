using SimOpt.Planning.Baselines;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Corridors;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Search;

namespace SimOpt.Planning;

/// <summary>The entry to planning: a scenario and estimates go in, and a checked plan and a bound come out.</summary>
internal static class Planner
{
    /// <exception cref="NoPlanException">The scenario is impossible, or no plan was found in time.</exception>
    public static Solution Solve(Scenario scenario, PlanOptions options) =>
        Solve(scenario, options, new SearchHistory(), proves: true);

    /// <summary>Plans with the help of earlier searches, and adds this one to them.</summary>
    public static Solution Solve(Scenario scenario, PlanOptions options, SearchHistory history, bool proves)
    {
        CorridorPlanner.RequireFit(scenario, options.Method);
        if (scenario.Corridor is not null)
            return CorridorPlanner.Solve(scenario, options);

        var budget = Budget.Of(options);
        Conflicts.RequireNone(scenario);
        var timetable = new Timetable(scenario, options.Estimates);
        Infeasibility.RequireNone(timetable, budget);
        return options.Method is PlanMethod.ClonalPso or PlanMethod.AdaptiveGa
            ? BaselineRun.Solve(timetable, options, budget)
            : RiderSearch.Run(timetable, options, history, proves, budget);
    }
}
