using System.Globalization;

namespace SimOpt.Files;

/// <summary>Reads and writes a plan as <c>plan.csv</c> and <c>design.json</c>.</summary>
internal static class PlanFiles
{
    public const string PlanName = "plan.csv";
    public const string DesignName = "design.json";

    private static readonly Column Vehicle = new("vehicle");
    private static readonly Column Type = new("type");
    private static readonly Column Kind = new("activity");
    private static readonly Column Start = new("start");
    private static readonly Column End = new("end");
    private static readonly Column From = new("from");
    private static readonly Column To = new("to");
    private static readonly Column TripId = new("trip_id");
    private static readonly Column Position = new("position");
    private static readonly Column Energy = new("energy_kwh");
    private static readonly Column[] Columns = [Vehicle, Type, Kind, Start, End, From, To, TripId, Position, Energy];

    /// <summary>Whether a path names a plan (its folder, or one of its files) rather than a table of blocks.</summary>
    public static bool IsPlan(string path) =>
        Directory.Exists(path)
        || (Path.GetFileName(path) is PlanName or DesignName && File.Exists(path) && File.Exists(Paths(path)[1]));

    /// <summary>The two files of the plan at a path.</summary>
    public static string[] Paths(string path)
    {
        var folder = File.Exists(path) ? Path.GetDirectoryName(path) ?? "" : path;
        return [Path.Combine(folder, PlanName), Path.Combine(folder, DesignName)];
    }

    /// <summary>Reads a plan's folder. Whether the plan keeps the rules is for the checker to say.</summary>
    /// <exception cref="InputException">A file is missing or malformed.</exception>
    public static Plan Read(string folder) => Read(folder, new Reading());

    /// <inheritdoc cref="Read(string)"/>
    public static Plan Read(string folder, Reading reading) => Read(folder, [], reading);

    /// <summary>The same, with trip ids spelt as a timetable spells them.</summary>
    public static Plan Read(string folder, IReadOnlyList<Trip> timetable, Reading reading)
    {
        Staging.Recover(folder);
        if (!Path.Exists(folder))
            throw new InputException(folder, null, "There is no such plan folder.", InputFile.SuggestNeighbour(folder));
        var paths = Paths(folder);
        if (!File.Exists(paths[0]))
        {
            throw new InputException(
                folder,
                null,
                $"There is no {PlanName} here.",
                $"Name a folder that plan or run wrote, or a table of blocks such as {BlockTable.FileName}."
            );
        }

        var design = JsonFile.Read<Design>(paths[1], reading);
        reading.KnownNames.AddRange([.. design.Chargers.Keys, .. design.BatteryKwh.Keys]);
        var (rows, ids) = (Table.Read(paths[0], Columns, reading).Rows, new TripIds(timetable));
        var duties = rows.GroupBy(row => row.Text(Vehicle)).Select(duty => ReadDuty(duty, ids)).ToList();
        reading.Problems.ThrowIfAny();
        return new Plan(duties, design);
    }

    public static void Write(Plan plan, OutputFolder output)
    {
        output.AddTable(
            PlanName,
            Columns.Select(column => column.Name),
            from duty in plan.Duties
            from row in duty.Activities
            let kwh = FourDecimals(row.EnergyKwh)
            select new object?[]
            {
                duty.Vehicle,
                duty.Type,
                row.Kind,
                row.Start,
                row.End,
                row.From,
                row.To,
                row.TripId,
                row.Position,
                kwh,
            }
        );
        output.Add(DesignName, JsonFile.Write(plan.Design));
    }

    private static string FourDecimals(double kwh) =>
        (Math.Round(kwh, 4) + 0.0).ToString("0.0000", CultureInfo.InvariantCulture);

    private static Duty ReadDuty(IGrouping<string, TableRow> rows, TripIds ids)
    {
        var type = rows.First().Text(Type);
        foreach (var row in rows.Skip(1).Where(row => row.OptionalText(Type) != type))
            row.Report(
                $"Vehicle {Wording.Quote(rows.Key)} was of type {Wording.Quote(type)} above.",
                "Give a vehicle one type in all its rows."
            );

        // The sort is stable, so rows that take no time keep the order in which they join up.
        return new Duty(
            rows.Key,
            type,
            [.. rows.Select(row => ReadActivity(row, ids)).OrderBy(row => row.Start).ThenBy(row => row.End)]
        );
    }

    private static Activity ReadActivity(TableRow row, TripIds ids)
    {
        var word = row.Text(Kind);
        if (word.Length > 0 && !Enum.GetNames<ActivityKind>().Contains(word, StringComparer.OrdinalIgnoreCase))
            row.Report($"activity is {Wording.Quote(word)}.", "Write trip, deadhead or charge.");
        var isTrip = Enum.TryParse<ActivityKind>(word, ignoreCase: true, out var kind) && kind == ActivityKind.Trip;
        var position = row.OptionalNumber(Position) ?? 1;
        if (!double.IsInteger(position) || Math.Abs(position) > int.MaxValue)
            row.Report(Invariant($"position is {position}."), "Write a whole number, from 1.");
        return new Activity
        {
            Kind = kind,
            Start = row.Time(Start),
            End = row.Time(End),
            From = row.Text(From),
            To = row.Text(To),
            TripId = isTrip ? ids.Match(row.Text(TripId)) : null,
            Position = isTrip ? (int)position : null,
            EnergyKwh = row.Number(Energy),
        };
    }
}
