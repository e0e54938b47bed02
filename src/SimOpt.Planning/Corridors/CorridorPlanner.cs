using System.Diagnostics;

namespace SimOpt.Planning.Corridors;

/// <summary>Designs a line and turns the design into a checked plan.</summary>
internal static class CorridorPlanner
{
    /// <summary>A grid of about this many places is solved in a moment.</summary>
    private const int CoarsePlaces = 150;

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
        var clock = Stopwatch.StartNew();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        if ((options.TimeLimit ?? (options.IterationLimit is null ? Planner.DefaultLimit : null)) is { } limit)
            stop.CancelAfter(limit);

        var problem = new CorridorProblem(scenario, allowances);
        var isGenetic = options.Method == PlanMethod.CorridorGa;
        var outcome = isGenetic
            ? new GeneticDesigner(problem, options, stop.Token).Solve()
            : new ExactDesigner(problem, options, stop.Token).Solve(CoarseDesign(scenario, allowances, stop.Token));
        var reason =
            outcome.Proven ? StopReason.Optimal
            : options.Cancellation.IsCancellationRequested ? StopReason.Cancelled
            : stop.IsCancellationRequested ? StopReason.TimeLimit
            : isGenetic && options.IterationLimit is null or >= GeneticDesigner.Generations ? StopReason.Finished
            : StopReason.IterationLimit;
        var design = outcome.Design
            ?? throw new NoPlanException(
                "The search was stopped before it found stops that the battery can run. Allow it more time."
            );

        // A bound on an objective with simulated waits in it says nothing of the plain one.
        return SolutionOf(
            scenario,
            design,
            allowances.HeadwayVariance > 0 ? null : outcome.LowerBound,
            reason,
            clock.Elapsed
        );
    }

    /// <summary>Timetables, checks and prices a design.</summary>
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
        return new Solution(
            plan,
            cost,
            objective,
            lowerBound is { } bound ? Math.Min(bound, objective) : null,
            reason,
            elapsed
        );
    }

    /// <summary>
    /// The best design on every nth place of a fine grid, so that a short time limit still gives a good one; else null.
    /// </summary>
    private static CorridorDesign? CoarseDesign(
        Scenario scenario,
        CorridorAllowances allowances,
        CancellationToken stop
    )
    {
        var corridor = scenario.RequireCorridor();
        var every = Math.Floor(corridor.LengthKm / corridor.GridKm / CoarsePlaces);
        if (every < 2 || corridor.StopsKm is not null)
            return null;
        try
        {
            var coarse = new CorridorProblem(
                scenario with
                {
                    Corridor = corridor with { GridKm = every * corridor.GridKm },
                },
                allowances
            );
            return new ExactDesigner(coarse, new PlanOptions(), stop).Solve(start: null).Design;
        }
        catch (NoPlanException)
        {
            return null;
        }
    }
}
