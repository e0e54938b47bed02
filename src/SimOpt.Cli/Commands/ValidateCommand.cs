namespace SimOpt.Cli;

/// <summary><c>simopt validate</c>.</summary>
internal sealed class ValidateCommand : StudyCommand
{
    private static readonly Flag<string> Observed = Flags.Text(
        "--observed",
        "TABLE",
        "A CSV or xlsx file with a row for each trip that was run."
    );

    private static readonly Flag<string[]> Column = MeasurementFlags.Column(
        "trip_id, day, scheduled_start, scheduled_end, start, end, start_date, end_date, duration, planned, "
            + "block, vehicle, line, energy, temperature"
    );

    public ValidateCommand()
        : base(
            "validate",
            "Set predicted punctuality, run times and energy beside measured ones.",
            Flags.Plan,
            Observed,
            Column,
            MeasurementFlags.Zone,
            Flags.Set,
            Flags.Days,
            Flags.Seed,
            Flags.TimeLimit,
            Flags.Threads
        ) => Add(ScenarioArgument());

    public override string[] Examples =>
        [
            "simopt validate my-city --plan my-city/blocks.csv --observed april.csv --with fitted/fit.yaml",
            "simopt validate my-city --plan my-city/blocks.csv --observed runs.csv --column energy=consumed:Wh",
        ];

    protected override StudyResult Execute(Invocation call)
    {
        var observed = call.Get(Observed)
            ?? throw new InputException(
                null,
                null,
                "--observed is missing.",
                "Name a table of the trips that were run."
            );
        var plan = call.LoadPlan();
        var options = new ValidationOptions
        {
            Columns = MeasurementFlags.Columns(call, Column),
            TimeZone = call.Get(MeasurementFlags.Zone),
            Simulation = call.SimulationOptions,
        };
        return Study.Validate(call.Scenario, plan, observed, options);
    }
}
