namespace SimOpt.Cli;

/// <summary><c>simopt check</c>.</summary>
internal sealed class CheckCommand : StudyCommand
{
    public CheckCommand()
        : base(
            "check",
            "List every rule that a plan breaks, and price it. Writes files only with --out.",
            Flags.Plan,
            Flags.Set
        ) => Add(ScenarioArgument());

    public override string[] Examples => ["simopt check scenarios/shared-chargers --plan results/base"];

    protected override bool AlwaysSaves => false;

    protected override StudyResult Execute(Invocation call) => Study.Check(call.Scenario, call.LoadPlan());
}
