namespace SimOpt.Files;

/// <summary>Reads a table that gives one number, such as a price or a temperature, for each of many moments.</summary>
internal static class DatedTable
{
    private static readonly string[] MissingMarks = ["", "NA", "N/A", "#N/A", "NaN", "null", "None", "-", "M"];

    /// <summary>
    /// The header of the numbers as it is written, and a value for each moment in order of time. A missing one is NaN.
    /// </summary>
    /// <param name="path">The table.</param>
    /// <param name="words">
    /// The proper header of the numbers, then words by which another is known, surest first.
    /// </param>
    /// <param name="year">The year of dates that name none.</param>
    /// <param name="timeZone">The zone into which times with an offset from UTC are turned.</param>
    /// <param name="reading">Takes the notes.</param>
    /// <exception cref="InputException">A row cannot be read, or there is none.</exception>
    public static (string Header, List<DatedValue> Rows) Read(
        string path,
        string[] words,
        int year,
        string? timeZone,
        Reading reading
    )
    {
        var header = ValueHeader(path, words, reading);
        var value = new Column(header) { HoldsNumbers = true };
        var table = Table.Read(path, [.. RowMoments.Columns, value], reading);
        var rows = table.Rows.ToList();
        var moments = new RowMoments(table, rows, year, timeZone);

        var values = new List<DatedValue>();
        foreach (var row in rows)
        {
            var isMissing = MissingMarks.Contains(row.Written(value), StringComparer.OrdinalIgnoreCase);
            if (moments.Of(row) is { } moment)
                values.Add(new DatedValue(moment, isMissing ? double.NaN : row.Number(value), row.Line));
        }

        reading.Problems.ThrowIfAny();
        if (values.TrueForAll(each => each.IsMissing))
            throw new InputException(path, null, $"No row gives a {words[0]}.", "Check that it is the file you meant.");
        if (moments.ZoneNote is { } note)
            reading.Notes.Add($"{path}: {note}");
        return (header, OnePerMoment(values, path, reading));
    }

    /// <summary>The first characters of a file that are not blank, by which its kind is known.</summary>
    public static string Opening(string path)
    {
        using var reader = new StreamReader(InputFile.Open(InputFile.SplitPart(path).Path));
        var first = new char[256];
        return new string(first, 0, reader.ReadBlock(first)).Replace("\0", "", StringComparison.Ordinal).TrimStart();
    }

    private static string ValueHeader(string path, string[] words, Reading reading)
    {
        var needs = $"The table needs the columns time and {words[0]}, with times such as 2024-03-14 06:00.";
        var others = Table.Read(path, [RowMoments.AnyColumn with { Remedy = needs }], new Reading()).UnusedHeaders;
        if (others.Find(header => Column.Simplify(header) == Column.Simplify(words[0])) is { } proper)
            return proper;

        var byWord = words
            .Select(word => others.FindAll(header => header.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .ToList();
        var alike = byWord.Find(headers => headers.Count > 0);
        if (alike is [var chosen] && byWord.Exists(headers => headers.Exists(header => header != chosen)))
        {
            reading.Notes.Add(
                $"{path}: the {words[0]} is taken from the column {Wording.Quote(chosen)}. "
                    + $"If another holds it, name that one {words[0]}."
            );
        }

        return alike switch
        {
            [var only] => only,
            null => throw new InputException(
                path,
                null,
                $"There is no column {Wording.Quote(words[0])}.",
                others.Count > 0
                    ? $"Rename the one that holds it, among: {Wording.List(others.Select(Wording.Quote))}."
                    : needs
            ),
            _ => throw new InputException(
                path,
                null,
                $"Several columns may hold the {words[0]}: {Wording.List(alike.Select(Wording.Quote))}.",
                $"Remove the others, or name the right one {words[0]}."
            ),
        };
    }

    /// <summary>Joins the rows of an hour that comes twice when the clocks go back, and refuses other rivals.</summary>
    private static List<DatedValue> OnePerMoment(List<DatedValue> values, string path, Reading reading)
    {
        var joined = new List<DatedValue>();
        var repeatedDates = new SortedSet<DateTime>();
        foreach (var moment in values.GroupBy(value => value.At).OrderBy(moment => moment.Key))
        {
            var rivals = moment.Where(value => !value.IsMissing).DistinctBy(value => value.Value).ToList();
            if (rivals.Count == 2 && ClockChanges.MayHappenAt(moment.Key))
                repeatedDates.Add(moment.Key.Date);
            else if (rivals is [var first, var second, ..])
            {
                var cause = Invariant($"Line {first.Line} has another value for {first.When}.");
                reading.Problems.Add(path, second.Line, cause, "Keep one row for each time.");
            }

            joined.Add(
                rivals.Count > 0 ? rivals[0] with { Value = rivals.Average(value => value.Value) } : moment.First()
            );
        }

        reading.Problems.ThrowIfAny();
        if (repeatedDates.Count > 0)
        {
            var dates = Wording.List(repeatedDates.Select(date => Invariant($"{date:yyyy-MM-dd}")));
            reading.Notes.Add(
                $"{path}: a time comes twice on {dates}, as when the clocks go back. It takes the mean of its two rows."
            );
        }

        return joined;
    }
}
