namespace SimOpt.Cli;

/// <summary><c>simopt simulate</c>.</summary>
internal sealed class SimulateCommand : StudyCommand
{
    public SimulateCommand()
        : base(
            "simulate", "Run a plan on random days.",
            Flags.Plan, Flags.Set, Flags.Days, Flags.Seed, Flags.ConsecutiveDays, Flags.Until, Flags.TimeLimit, Flags.Threads) => Add(ScenarioArgument());

    public override string[] Examples =>
    [
        "simopt simulate scenarios/shared-chargers --plan results/base --days 10000",
        "simopt simulate scenarios/shared-chargers --plan results/base --until clean_day_share=0.02",
    ];

    protected override StudyResult Execute(Invocation call) => Study.Simulate(call.Scenario, call.LoadPlan(), call.SimulationOptions);
}
