namespace SimOpt.Files;

/// <summary>The tables that a scenario names: their columns, and how a row becomes a record.</summary>
internal static class ScenarioTables
{
    private static readonly Role Minutes = new(
        "duration",
        new Column("minutes") { HoldsNumbers = true },
        Quantity.Duration
    );
    private static readonly Column Name = new("name");
    private static readonly Column Km = new("km") { HoldsNumbers = true };
    private static readonly Column Boardings = new("boardings_per_hour") { HoldsNumbers = true };
    private static readonly Column Alightings = new("alightings_per_hour") { HoldsNumbers = true };

    public static Role[] DeadheadRoles => [TripTable.From, TripTable.To, Minutes, TripTable.Distance];

    /// <summary>The path of a table.</summary>
    public static Shape<string> File { get; } =
        new(
            entry =>
                entry.Node.Text is { Length: > 0 } name
                    ? entry.PathTo(name)
                    : entry.Expected("a file name", "Name a CSV or xlsx table.", entry.File),
            () => new() { ["type"] = "string" }
        );

    public static Shape<IReadOnlyList<Deadhead>> Deadheads { get; } = File.Select(ReadDeadheads);

    public static Shape<IReadOnlyList<CorridorStop>> Stops { get; } =
        TableOf([Name, Km, Boardings, Alightings], row => new CorridorStop(
            row.Text(Name),
            row.Number(Km),
            row.Number(Boardings),
            row.Number(Alightings)
        ));

    public static Shape<IReadOnlyList<double>> Amounts { get; } =
        TableOf([AmountsTable.Kwh], row => row.Number(AmountsTable.Kwh));

    /// <summary>The records of a table's sound rows. Its faults are reported, and each record's line is kept.</summary>
    public static List<T> Read<T>(Entry entry, string path, Func<IEnumerable<(TableRow Row, T Record)>> read)
    {
        var (document, problems) = (entry.Document, entry.Document.Reading.Problems);
        if (document.IsUnread(entry.Path))
            return [];

        var (records, lines, problemsBefore) = (new List<T>(), new List<int>(), problems.Count);
        try
        {
            foreach (var (row, record) in read().Where(each => each.Row.IsSound))
            {
                records.Add(record);
                lines.Add(row.Line);
            }
        }
        catch (InputException) when (!Path.Exists(InputFile.SplitPart(path).Path))
        {
            entry.Report(
                $"The table {Wording.Quote(entry.Node.Text)} does not exist beside {Path.GetFileName(entry.File)}.",
                InputFile.SuggestNeighbour(path)
            );
        }
        catch (InputException error)
        {
            foreach (var problem in error.Problems)
                problems.Add(problem);
        }

        document.AddTable(entry.Path, path, lines);
        if (problems.Count > problemsBefore)
            document.MarkUnread($"{entry.Path}[dropped]");
        return records;
    }

    private static IReadOnlyList<Deadhead> ReadDeadheads(string path, Entry entry)
    {
        if (ColumnKeys.Of(ColumnKeys.Deadheads, entry.Document) is not { } mapping)
            return [];
        var columns = new ColumnMap(ColumnKeys.Deadheads, DeadheadRoles, mapping);
        Deadhead Of(TableRow row) =>
            new(
                row.Text(columns[TripTable.From]),
                row.Text(columns[TripTable.To]),
                columns.Minutes(row, Minutes),
                columns.Amount(row, TripTable.Distance)
            );
        return Read(entry, path, () => Rows(path, [.. columns.All], entry).Select(row => (row, Of(row))));
    }

    private static Shape<IReadOnlyList<T>> TableOf<T>(Column[] columns, Func<TableRow, T> read) =>
        File.Select<IReadOnlyList<T>>(
            (path, entry) => Read(entry, path, () => Rows(path, columns, entry).Select(row => (row, read(row))))
        );

    public static IEnumerable<TableRow> Rows(string path, Column[] columns, Entry entry) =>
        Table.Read(path, columns, entry.Document.Reading).Rows;
}
