using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt fit</c>.</summary>
internal sealed class FitCommand : StudyCommand
{
    private const string Energy = "energy",
        RunTimes = "run-times",
        Cars = "cars";

    private static readonly Flag<string[]> Column = new(
        "--column",
        "ROLE=HEADER[:UNIT]",
        "Where the table holds something. Roles: energy, distance, duration, start, end, temperature, mass, passengers, day, weight (energy); "
            + "duration, start, end, day, planned, distance, group (run-times); arrival, departure, duration, day, energy (cars). May be repeated.",
        text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 }, { Length: > 0 }] pair ? pair : null,
        "Write it as in energy=consumption:J."
    )
    {
        Repeats = true,
    };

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

    private static readonly Flag<string> Zone = Flags.Text(
        "--time-zone",
        "NAME",
        "Turn times in UTC into this zone's, such as Europe/Zurich."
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
            "Fit scenario parameters to measurements, and print a block to paste (a report too, if --out is given).",
            Column,
            Zone,
            Windows,
            Body,
            Battery,
            Best
        )
    {
        Add(new Argument<string>("KIND") { Description = $"{Energy}, {RunTimes} or {Cars}." });
        Add(new Argument<string>("TABLE") { Description = "A CSV or xlsx file with one run or charge in each row." });
    }

    public override string[] Examples =>
        [
            "simopt fit energy runs.csv --column energy=consumption:J --column distance=odometer:m",
            "simopt fit run-times runs.csv",
            "simopt fit cars sessions.xlsx --windows 6:00,9:00,16:00,22:00 --out fitted",
        ];

    protected override bool AlwaysSaves => false;

    protected override StudyResult Execute(Invocation call)
    {
        var (defaults, table) = (new FitOptions(), call.Argument("TABLE")!);
        var options = new FitOptions
        {
            Columns = call.All(Column).GroupBy(pair => pair[0]).ToDictionary(role => role.Key, role => role.Last()[1]),
            TimeZone = call.Get(Zone),
            WindowEdges = call.Get(Windows) ?? [],
            BodyKg = call.Get(Body) ?? defaults.BodyKg,
            BatteryKwh = call.Get(Battery) ?? defaults.BatteryKwh,
            BestTemperatureC = call.Get(Best),
        };
        return call.Argument("KIND")! switch
        {
            Energy => Study.FitEnergy(table, options),
            RunTimes => Study.FitRunTimes(table, options),
            Cars => Study.FitCars(table, options),
            var kind => throw new InputException(
                null,
                null,
                $"There is no fit of {Wording.Quote(kind)}.",
                Wording.Suggest(kind, [Energy, RunTimes, Cars])
            ),
        };
    }
}
