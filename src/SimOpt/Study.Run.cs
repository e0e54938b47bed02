namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// The main job: finds the cheapest plan that it can which meets the scenario's reliability targets on random days,
    /// and reports it on days that no decision used. If no plan does, the result holds the nearest, and has not
    /// <see cref="StudyResult.Succeeded"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// The scenario or the options cannot be used, or the caller's own planner gave a plan that breaks a rule.
    /// </exception>
    /// <exception cref="NoPlanException">No plan keeps the rules, or none was found in time.</exception>
    public static Result Run(Scenario scenario) => Run(scenario, new RunOptions());

    /// <inheritdoc cref="Run(Scenario)"/>
    public static Result Run(Scenario scenario, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Validate(scenario, options.PlanningAlone);
        OptionsCheck.Require(options.Simulating, []);
        OptionsCheck.Require(
            options.Planner is null || scenario.Corridor is null,
            "RunOptions.Planner is for a timetable, and this scenario is a corridor.",
            "Leave it out, or judge a design of your own with Study.Simulate."
        );
        new PunctualityGoal(scenario).Warn(options.Progress);
        return scenario.Corridor is null ? TimetableRun.Run(scenario, options) : CorridorRun.Run(scenario, options);
    }
}
