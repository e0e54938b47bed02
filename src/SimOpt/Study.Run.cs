namespace SimOpt;

public static partial class Study
{
    /// <summary>The part of a time limit that is left for the simulation.</summary>
    private const double SimulationTimeShare = 0.2;

    /// <summary>The main job: plans, and tests the plan on random days.</summary>
    /// <exception cref="InputException">The scenario or the options cannot be used.</exception>
    /// <exception cref="NoPlanException">No plan keeps the rules, or none was found in time.</exception>
    public static Result Run(Scenario scenario) => Run(scenario, new RunOptions());

    /// <inheritdoc cref="Run(Scenario)"/>
    public static Result Run(Scenario scenario, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(options);
        if (scenario.Corridor is not null)
            return CorridorFeedback.Run(scenario, options);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        deadline.CancelAfter(options.TimeLimit ?? Timeout.InfiniteTimeSpan);
        var planned = Plan(scenario, options.Planning with { TimeLimit = options.TimeLimit * (1 - SimulationTimeShare) });
        return Simulate(planned, options.Simulating with { Cancellation = deadline.Token }) with { MustMeetTargets = true };
    }
}
