using SimOpt.Planning;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Everything that an analyst can ask of SimOpt. Each command of the <c>simopt</c> tool is one of these calls.
/// </summary>
public static partial class Study
{
    /// <summary>Reads a scenario.</summary>
    /// <param name="path">A YAML file, or a folder that holds <c>scenario.yaml</c>.</param>
    /// <param name="settings">
    /// Changes to make, each as <c>KEY=VALUE</c>, such as <c>vehicle_types.bus.battery_kwh=150</c>.
    /// </param>
    /// <exception cref="InputException">The files cannot be used.</exception>
    public static Scenario Load(string path, params string[] settings) => LoadWith(path, [], settings);

    /// <summary>Finds the cheapest plan that it can for a day on which nothing varies.</summary>
    /// <exception cref="InputException">The scenario or the options cannot be used.</exception>
    /// <exception cref="NoPlanException">No plan keeps the rules, or none was found in time.</exception>
    public static Result Plan(Scenario scenario) => Plan(scenario, new PlanOptions());

    /// <inheritdoc cref="Plan(Scenario)"/>
    public static Result Plan(Scenario scenario, PlanOptions options)
    {
        Validate(scenario, options);
        return Result.Of(scenario, Planner.Solve(scenario, options), options);
    }

    /// <summary>Lists every rule that a plan breaks, and prices it.</summary>
    /// <exception cref="InputException">The scenario cannot be used.</exception>
    public static Result Check(Scenario scenario, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        Validate(scenario);
        return Result.Of(scenario, plan);
    }

    /// <summary>Checks a plan and runs it on random days, even if it breaks rules.</summary>
    /// <exception cref="InputException">The scenario, the plan or the options cannot be used.</exception>
    public static Result Simulate(Scenario scenario, Plan plan) => Simulate(scenario, plan, new SimulationOptions());

    /// <inheritdoc cref="Simulate(Scenario, SimOpt.Plan)"/>
    public static Result Simulate(Scenario scenario, Plan plan, SimulationOptions options) =>
        Simulate(Check(scenario, plan), options);

    /// <summary>
    /// Runs a result's plan on random days, and returns the result with their figures in place of any earlier ones.
    /// </summary>
    /// <exception cref="InputException">The plan or the options cannot be used.</exception>
    public static Result Simulate(Result result) => Simulate(result, new SimulationOptions());

    /// <inheritdoc cref="Simulate(Result)"/>
    public static Result Simulate(Result result, SimulationOptions options)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        var days = new DayLog();
        var simulation = Simulator.Simulate(
            result.Scenario,
            result.Plan,
            options with
            {
                OnDay = days.Add + options.OnDay,
            }
        );
        if (options.ReplayDay is not null || (options.Traces && result.Scenario.Corridor is null))
        {
            var day = options.ReplayDay ?? simulation.WorstDay;
            simulation = simulation with { Replay = ReplayUnlessCancelled(result, options, day) };
        }

        simulation = BlockBatteries.Refine(result, simulation, options);
        var isCutShort = simulation.Days < options.Days && options.Cancellation.IsCancellationRequested;
        return result.On(simulation, days, isCutShort) with
        {
            BlocksUnderStress = StressedBlocks.Judge(result, options),
        };
    }

    /// <summary>A day late in a long run takes as long to reach again as it did the first time.</summary>
    private static ReplayedDay? ReplayUnlessCancelled(Result result, SimulationOptions options, int day)
    {
        try
        {
            return Simulator.Replay(result.Scenario, result.Plan, options, day);
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>A scenario may have been built or changed in code, so it meets the reader's checks again.</summary>
    private static void Validate(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ScenarioValidator.Require(scenario);
    }

    private static void Validate(Scenario scenario, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Validate(scenario);
        PlanOptionsValidator.Require(scenario, options);
    }
}
