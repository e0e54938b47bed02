using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>Designs a line and turns the design into a checked plan.</summary>
internal static class CorridorPlanner
{
    private static readonly ExactSettings Exact = new();
    private static readonly GeneticSettings Genetic = new();

    /// <exception cref="InputException">
    /// The method is for timetables and the scenario is a corridor, or the reverse.
    /// </exception>
    public static void RequireFit(Scenario scenario, PlanMethod method)
    {
        var file = scenario.Source?.Path;
        if (scenario.Corridor is null && method == PlanMethod.CorridorGa)
            throw new InputException(
                file,
                null,
                "The method corridor-ga designs a corridor, and this scenario has a timetable.",
                "Use the method auto."
            );
        if (scenario.Corridor is not null && method is not (PlanMethod.Auto or PlanMethod.CorridorGa))
            throw new InputException(
                file,
                null,
                "This scenario is a corridor, and the method chosen schedules a timetable.",
                "Use auto or corridor-ga."
            );
    }

    public static Solution Solve(Scenario scenario, PlanOptions options) =>
        Solve(scenario, options, new CorridorAllowances());

    /// <exception cref="NoPlanException">No design keeps the limits, or none was found in time.</exception>
    public static Solution Solve(Scenario scenario, PlanOptions options, CorridorAllowances allowances)
    {
        RequireFit(scenario, options.Method);
        var budget = Budget.Of(options);
        var problem = new CorridorProblem(scenario, allowances);
        var outcome =
            options.Method == PlanMethod.CorridorGa
                ? new GeneticDesigner(problem, Genetic, options, budget).Solve()
                : new ExactDesigner(problem, Exact, options, budget).Solve(CoarseDesign(scenario, allowances, budget));
        var design = outcome.Design ?? throw NoDesign.Explain(problem, outcome.Stop, Exact, budget);

        // A bound on an objective with simulated waits in it says nothing of the plain one.
        var lowerBound = allowances.HeadwayVariance > 0 ? null : outcome.LowerBound;
        return SolutionOf(scenario, design, lowerBound, outcome.Stop, budget.Elapsed);
    }

    /// <summary>
    /// Timetables, checks and prices a design. A bound that lies above its objective is wrong, and is withheld.
    /// </summary>
    public static Solution SolutionOf(
        Scenario scenario,
        CorridorDesign design,
        double? lowerBound,
        StopReason reason,
        TimeSpan elapsed
    )
    {
        var plan = new CorridorTimetable(scenario.RequireCorridor(), design).Plan();
        if (CorridorCheck.Violations(scenario, plan) is [var first, ..])
            throw new InvalidOperationException($"The corridor's plan breaks a rule: {first}");
        var cost = CorridorPricing.Of(scenario.RequireCorridor(), design);
        var objective = scenario.Weights.Objective(cost);
        var shown = lowerBound is { } bound ? BoundAudit.Shown(bound, objective) : null;
        var stop = shown is null && reason == StopReason.Optimal ? StopReason.Finished : reason;
        return new Solution(plan, cost, objective, shown, stop, elapsed);
    }

    /// <summary>
    /// The best design on every nth place of a fine grid, so that a short time limit still gives a good one; else null.
    /// </summary>
    private static CorridorDesign? CoarseDesign(Scenario scenario, CorridorAllowances allowances, Budget budget)
    {
        var corridor = scenario.RequireCorridor();
        var every = Math.Floor(corridor.LengthKm / corridor.GridKm / Exact.CoarsePlaces);
        if (every < 2 || corridor.StopsKm is not null)
            return null;
        var coarse = scenario with { Corridor = corridor with { GridKm = every * corridor.GridKm } };
        try
        {
            var problem = new CorridorProblem(coarse, allowances);
            return new ExactDesigner(problem, Exact, new PlanOptions(), budget).Solve(start: null).Design;
        }
        catch (NoPlanException)
        {
            // The coarse grid has too few places for stop_count.
            return null;
        }
    }
}
