namespace SimOpt;

internal static class Planner
{
    public static Solution Solve(Scenario scenario, PlanOptions options) => throw new NotSupportedException($"No planner yet for {scenario.Name}, {options.Method}.");
}
