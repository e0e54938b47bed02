namespace SimOpt;

internal static class Planner
{
    public static Solution Solve(Scenario scenario, PlanOptions options) => throw new NotSupportedException($"No planner yet for {scenario.Name}, {options.Method}.");
}

internal static class Simulator
{
    public static SimulationResult Simulate(Scenario scenario, Plan plan, SimulationOptions options) =>
        throw new NotSupportedException($"No simulator yet for {scenario.Name}, {plan.Duties.Count}, {options.Days}.");
}
