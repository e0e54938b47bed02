namespace SimOpt.Cli;

/// <summary><c>simopt plan</c>.</summary>
internal sealed class PlanCommand : StudyCommand
{
    public PlanCommand()
        : base(
            "plan",
            "Find the cheapest plan for a day on which nothing varies.",
            Flags.Set,
            Flags.Method,
            Flags.TimeLimit,
            Flags.IterationLimit,
            Flags.Estimates,
            Flags.Seed,
            Flags.Threads
        ) => Add(ScenarioArgument());

    public override string[] Examples =>
        [
            "simopt plan scenarios/shared-chargers --out results/base",
            "simopt plan scenarios/modular-route --set vehicle_types.unit.battery_kwh=16 --time-limit 30",
        ];

    protected override StudyResult Execute(Invocation call) => Study.Plan(call.Scenario, call.PlanOptions);
}
