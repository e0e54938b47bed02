namespace SimOpt.Cli;

/// <summary><c>simopt run</c>.</summary>
internal sealed class RunCommand : StudyCommand
{
    public RunCommand()
        : base(
            "run", "The main job: find the cheapest plan that holds on random days, and report it.",
            Flags.Set, Flags.Days, Flags.Seed, Flags.TimeLimit, Flags.Method, Flags.IterationLimit, Flags.Estimates, Flags.Threads) =>
        Add(ScenarioArgument());

    public override string[] Examples =>
    [
        "simopt run scenarios/shared-chargers",
        "simopt run scenarios/anting-network --time-limit 300 --out results/anting",
    ];

    protected override StudyResult Execute(Invocation call)
    {
        var (scenario, planning) = (call.Scenario, call.PlanOptions);
        return Study.Run(scenario, new RunOptions
        {
            Method = planning.Method,
            Days = call.Get(Flags.Days),
            Seed = planning.Seed,
            TimeLimit = planning.TimeLimit,
            IterationLimit = planning.IterationLimit,
            Threads = planning.Threads,
            Estimates = planning.Estimates,
            Progress = planning.Progress,
            Cancellation = planning.Cancellation,
        });
    }
}
