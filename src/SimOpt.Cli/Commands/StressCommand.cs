namespace SimOpt.Cli;

/// <summary><c>simopt stress</c>.</summary>
internal sealed class StressCommand : StudyCommand
{
    public StressCommand()
        : base(
            "stress",
            "Find how much cold, congestion, demand, outage and ageing a plan can take.",
            SimulationFlags.With()
        ) => Add(ScenarioArgument());

    public override string[] Examples =>
        [
            "simopt stress scenarios/shared-chargers --plan results/base",
            "simopt stress scenarios/shared-chargers --plan results/base --stress site-outage=1 --outage-from 14:00",
        ];

    protected override StudyResult Execute(Invocation call)
    {
        var plan = call.LoadPlan();
        var stresses = call.Has(SimulationFlags.Stress)
            ? call.All(SimulationFlags.Stress)
            : Study.TypicalStresses(call.Scenario, plan);
        var options = new StressOptions
        {
            Stresses = SimulationFlags.Aim(call, stresses),
            Simulation = SimulationFlags.Options(call),
        };
        return Study.Stress(call.Scenario, plan, options);
    }
}
