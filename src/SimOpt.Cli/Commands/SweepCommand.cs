namespace SimOpt.Cli;

/// <summary><c>simopt sweep</c>.</summary>
internal sealed class SweepCommand : StudyCommand
{
    private static readonly Flag<SweepAxis> Vary = new(
        "--vary",
        "KEY=VALUES",
        "A scenario key and its values, as a,b,c or from:to:step. May be repeated.",
        SweepAxis.Parse,
        ""
    )
    {
        Repeats = true,
    };

    private static readonly Flag<SweepJob?> Job = Flags.Choice<SweepJob>(
        "--command",
        "What to do at each point (default: plan, or simulate with --plan)"
    );

    private static readonly Flag<string> Columns = new(
        "--show",
        "COLUMN",
        "A column of sweep.csv to chart, in place of the main ones. May be repeated.",
        text => text,
        ""
    )
    {
        Repeats = true,
    };

    private static readonly Flag<Shard> Part = new(
        "--shard",
        "i/n",
        "Work out only the ith of n parts of the points, for merge.",
        Shard.Parse,
        ""
    );

    public SweepCommand()
        : base(
            "sweep",
            "Plan, run, simulate or queue over a grid of values; limits are for each point. "
                + "SCENARIO may be a sweep file.",
            [Vary, Job, Columns, Part, Flags.Plan, .. RunCommand.SearchFlags]
        ) => Add(ScenarioArgument());

    public override string[] Examples =>
        [
            "simopt sweep scenarios/corridor --vary corridor.charger_kw=100:250:50",
            "simopt sweep scenarios/shared-chargers --command queue --vary sites.hailong-lake.chargers=4,6,8",
            "simopt sweep scenarios/corridor/sweeps/demand.yaml --shard 1/3 --out results/part-1",
        ];

    public override bool LimitsWholeCommand => false;

    protected override StudyResult Execute(Invocation call)
    {
        var sweep = Study.LoadSweep(call.Argument(Invocation.ScenarioName)!);
        var (axes, plan) = (call.All(Vary), call.Get(Flags.Plan));
        sweep = sweep with
        {
            Vary = [.. sweep.Vary.ExceptBy(axes.Select(axis => axis.Key), axis => axis.Key), .. axes],
            Command = call.Get(Job)
                ?? (plan is not null && sweep.Command == SweepJob.Plan ? SweepJob.Simulate : sweep.Command),
            With = [.. sweep.With, .. call.All(Flags.With)],
            Set = [.. sweep.Set, .. call.Settings],
            Plan = plan ?? sweep.Plan,
            Show = call.Has(Columns) ? call.All(Columns) : sweep.Show,
        };
        return Study.Sweep(
            sweep,
            new SweepOptions
            {
                EachPoint = call.RunOptions with
                {
                    TimeLimit = call.Get(Flags.TimeLimit),
                    Progress = null,
                    Cancellation = default,
                },
                Folder = call.OutFolder,
                Shard = call.Get(Part),
                Progress = call.Commentary.Progress,
                Cancellation = call.Terminal.Interrupted,
            }
        );
    }
}
