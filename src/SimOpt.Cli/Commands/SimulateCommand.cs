namespace SimOpt.Cli;

/// <summary><c>simopt simulate</c>.</summary>
internal sealed class SimulateCommand : StudyCommand
{
    private static readonly Flag<int?> Replay = Flags.Whole(
        "--replay",
        "DAY",
        "The day to log and chart in full. Default: the worst.",
        least: 1
    );

    public SimulateCommand()
        : base("simulate", "Run a plan on random days.", SimulationFlags.With(Flags.Until, Replay)) =>
        Add(ScenarioArgument());

    public override string[] Examples =>
        [
            "simopt simulate scenarios/shared-chargers --plan results/base --days 10000",
            "simopt simulate scenarios/shared-chargers --plan results/base --until clean_day_share=0.02",
            "simopt simulate scenarios/shared-chargers --plan results/base --stress cold-snap=15 --replay 7",
        ];

    protected override StudyResult Execute(Invocation call)
    {
        var stresses = SimulationFlags.Aim(call, call.All(SimulationFlags.Stress));
        if (stresses.Length > 1)
            throw new InputException(
                null,
                null,
                "simulate takes one --stress.",
                "Use the stress command to try several in turn."
            );
        var plan = call.LoadPlan();
        var options = SimulationFlags.Options(call) with
        {
            Stress = stresses.FirstOrDefault(),
            ReplayDay = call.Get(Replay),
        };
        return Study.Simulate(call.Scenario, plan, options);
    }
}
