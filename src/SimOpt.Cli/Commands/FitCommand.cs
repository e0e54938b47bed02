using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt fit</c>.</summary>
internal sealed class FitCommand : StudyCommand
{
    private const string Energy = "energy";
    private const string RunTimes = "run-times";
    private const string Operations = "operations";
    private const string Cars = "cars";

    private static readonly Flag<string[]> Column = MeasurementFlags.Column(
        "energy, distance, duration, start, end, temperature, mass, passengers, day, vehicle, weight (energy); "
            + "duration, start, end, day, planned, scheduled_start, scheduled_end, distance, group, line (run-times); "
            + "scheduled_start, scheduled_end, start, end, day, block, vehicle, line (operations); "
            + "arrival, departure, duration, day, energy (cars); start_date, end_date (all)"
    );

    private static readonly Flag<string> For = Flags.Text(
        "--for",
        "ID",
        "For energy and cars: the one vehicle type or site to which fit.yaml applies."
    );

    private static readonly Flag<ClockTime[]> Windows = new(
        "--windows",
        "TIMES",
        "For cars: the windows' edges, as in 6:00,9:00,16:00,22:00. Default: every two hours.",
        text =>
            text.Split(',') is var edges && edges.All(edge => ClockTime.TryParse(edge, out _))
                ? Array.ConvertAll(edges, ClockTime.Parse)
                : null,
        "Give times as H:MM with commas between."
    );

    private static readonly Flag<double?> Body = Flags.Number(
        "--body-kg",
        "X",
        "For energy: the vehicle without its battery. Default: 11000.",
        least: 1
    );
    private static readonly Flag<double?> Battery = Flags.Number(
        "--battery-kwh",
        "X",
        "For energy: its battery. Default: 300.",
        least: 0
    );
    private static readonly Flag<double?> Best = Flags.Number(
        "--best-temperature-c",
        "X",
        "For energy: the temperature of least use. Default: fitted."
    );

    public FitCommand()
        : base(
            "fit",
            "Fit scenario parameters to measurements. With --out it writes a report, and fit.yaml for --with.",
            Column,
            MeasurementFlags.Zone,
            For,
            Windows,
            Body,
            Battery,
            Best,
            Flags.TimeLimit
        )
    {
        Add(new Argument<string>("KIND") { Description = $"{Energy}, {RunTimes}, {Operations} or {Cars}." });
        Add(new Argument<string>("TABLE") { Description = "A CSV or xlsx file with one run or charge in each row." });
    }

    public override string[] Examples =>
        [
            "simopt fit energy runs.csv --column energy=consumption:J --column distance=odometer:m",
            "simopt fit run-times runs.csv",
            "simopt fit operations trips_performed.csv --time-zone America/New_York --out fitted",
            "simopt fit cars sessions.xlsx --windows 6:00,9:00,16:00,22:00 --out fitted",
        ];

    protected override bool AlwaysSaves => false;

    protected override StudyResult Execute(Invocation call)
    {
        var (defaults, table) = (new FitOptions(), call.Argument("TABLE")!);
        var options = new FitOptions
        {
            Columns = MeasurementFlags.Columns(call, Column),
            TimeZone = call.Get(MeasurementFlags.Zone),
            For = call.Get(For),
            WindowEdges = call.Get(Windows) ?? [],
            BodyKg = call.Get(Body) ?? defaults.BodyKg,
            BatteryKwh = call.Get(Battery) ?? defaults.BatteryKwh,
            BestTemperatureC = call.Get(Best),
            Cancellation = call.SimulationOptions.Cancellation,
        };
        return call.Argument("KIND")! switch
        {
            Energy => Study.FitEnergy(table, options),
            RunTimes => Study.FitRunTimes(table, options),
            Operations => Study.FitOperations(table, options),
            Cars => Study.FitCars(table, options),
            var kind => throw new InputException(
                null,
                null,
                $"There is no fit of {Wording.Quote(kind)}.",
                Wording.Suggest(kind, [Energy, RunTimes, Operations, Cars])
            ),
        };
    }
}
