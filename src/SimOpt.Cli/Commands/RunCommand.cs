namespace SimOpt.Cli;

/// <summary><c>simopt run</c>.</summary>
internal sealed class RunCommand : StudyCommand
{
    public RunCommand()
        : base(
            "run",
            "The main job: find the cheapest plan that holds on random days, and report it.",
            [.. SearchFlags, Flags.Estimates]
        ) => Add(ScenarioArgument());

    /// <summary>The flags of a run that any command which runs many times takes too.</summary>
    public static Flag[] SearchFlags =>
        [Flags.Set, Flags.Days, Flags.Seed, Flags.TimeLimit, Flags.Method, Flags.IterationLimit, Flags.Threads];

    public override string[] Examples =>
        [
            "simopt run scenarios/shared-chargers",
            "simopt run scenarios/anting-network --time-limit 300 --out results/anting",
        ];

    protected override StudyResult Execute(Invocation call) => Study.Run(call.Scenario, call.RunOptions);
}
