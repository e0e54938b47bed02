namespace SimOpt.Files;

/// <summary>
/// A table of measurements, read column by column under the user's own headers and units. A missing value is null.
/// </summary>
internal sealed class MeasuredTable
{
    private static readonly string[] MissingMarks = ["NA", "N/A", "#N/A", "NaN", "null", "None", "-"];

    private readonly Table table;
    private readonly List<TableRow> rows;
    private readonly Dictionary<Quantity, (Column Column, string? Unit)> columns;
    private readonly TimeZoneInfo? zone;

    /// <summary>Opens a table.</summary>
    /// <param name="path">The file.</param>
    /// <param name="required">What it must hold.</param>
    /// <param name="optional">What else is used if it is there.</param>
    /// <param name="mapping">For some roles, <c>HEADER</c>, <c>HEADER:UNIT</c> or <c>:UNIT</c>.</param>
    /// <param name="timeZone">The IANA name of the zone for moments that carry an offset.</param>
    public MeasuredTable(
        string path,
        Quantity[] required,
        Quantity[] optional,
        IReadOnlyDictionary<string, string> mapping,
        string? timeZone
    )
    {
        Quantity[] all = [.. required, .. optional];
        if (mapping.Keys.FirstOrDefault(role => !Array.Exists(all, quantity => quantity.Role == role)) is { } unknown)
            throw new InputException(
                null,
                null,
                $"This fit has no column role {Wording.Quote(unknown)}.",
                Wording.Suggest(unknown, all.Select(q => q.Role))
            );
        if (timeZone is not null && !TimeZoneInfo.TryFindSystemTimeZoneById(timeZone, out zone))
            throw new InputException(
                null,
                null,
                $"{Wording.Quote(timeZone)} is not a time zone.",
                "Give a name such as Europe/Zurich."
            );
        columns = all.ToDictionary(
            quantity => quantity,
            quantity => Map(quantity, mapping.GetValueOrDefault(quantity.Role), required.Contains(quantity))
        );
        table = Table.Read(path, [.. columns.Values.Select(mapped => mapped.Column)], Reading);
        rows = [.. table.Rows];
        if (columns.Values.Any(mapped => mapped.Column.HoldsNumbers && EndsInTotal(mapped.Column)))
        {
            Reading.Notes.Add(Invariant($"Line {rows[^1].Line} holds the sum of the lines above it, and is left out."));
            rows.RemoveAt(rows.Count - 1);
        }

        foreach (var quantity in optional.Where(quantity => quantity.ChangesFit && !Has(quantity)))
        {
            if (Wording.Nearest(quantity.Role, table.UnusedHeaders) is { } lookalike)
                Reading.Notes.Add(
                    $"The column {Wording.Quote(lookalike)} is not used; --column {quantity.Role}=HEADER brings in such a column."
                );
        }
    }

    public Reading Reading { get; } = new();

    public int Count => rows.Count;

    public bool Has(Quantity quantity) => table.Has(columns[quantity].Column);

    public int LineOf(int row) => rows[row].Line;

    public InputException Refusal(string cause, string remedy) => new(table.Path, null, cause, remedy);

    public string?[] Texts(Quantity quantity) => [.. rows.Select(row => Text(row, columns[quantity].Column))];

    /// <summary>The values in the quantity's first unit. A duration may also be written H:MM:SS.</summary>
    public double?[] Numbers(Quantity quantity)
    {
        var (column, unit) = columns[quantity];
        var convert = Array.Find(quantity.Units, each => each.Name == unit).Convert ?? (value => value);
        var isDuration = quantity == Quantity.Duration || quantity == Quantity.Planned;
        return [.. rows.Zip(Texts(quantity), (row, text) => text is null ? (double?)null
                : isDuration && ClockTime.TryParse(text, out var time) ? time.Minutes
                : convert(row.Number(column)))];
    }

    public Moment?[] Moments(Quantity quantity)
    {
        var texts = Texts(quantity);
        var timestamps = new Timestamps(texts.OfType<string>(), columns[quantity].Unit, zone);
        if (Array.Find(texts, text => text is not null && timestamps.IsAmbiguous(text)) is { } date)
        {
            throw Refusal(
                $"No date such as {Wording.Quote(date)} shows whether the day or the month comes first.",
                $"Say which, with --column {quantity.Role}=HEADER:dmy or :mdy."
            );
        }

        return [.. rows.Zip(texts, (row, text) =>
            {
                var moment = text is null ? null : timestamps.Read(text);
                if (text is not null && moment is null)
                    row.Report(
                        $"The {quantity.Role} {Wording.Quote(text)} is not a date or time.",
                        "Write it as 2024-03-14 06:10, or give seconds since 1970 the unit unix."
                    );
                return moment;
            })];
    }

    /// <summary>
    /// The durations in minutes: from their own column, else between two columns of moments. Null if the table has
    /// neither.
    /// </summary>
    public double?[]? Minutes(Quantity from, Quantity to) =>
        Has(Quantity.Duration) ? Numbers(Quantity.Duration)
        : Has(from) && Has(to)
            ?
            [
                .. Moments(from)
                    .Zip(Moments(to), (first, second) => second is { } later ? first?.MinutesTo(later) : null),
            ]
        : null;

    /// <summary>A label for each row's day: from its own column, else the date of a column of moments.</summary>
    public string?[] Days(Quantity moments)
    {
        static string? Label(Moment? moment) => moment?.Date is { } date ? Invariant($"{date:yyyy-MM-dd}") : null;
        if (!Has(Quantity.Day))
            return Array.ConvertAll(Moments(moments), Label);

        // A column of days may carry times too, which must not make each row a day of its own.
        var texts = Texts(Quantity.Day);
        if (
            columns[Quantity.Day].Unit is not null
            || Array.Exists(texts, text => text is not null && Timestamps.HasDateAndTime(text))
        )
            return Array.ConvertAll(Moments(Quantity.Day), Label);
        return texts;
    }

    /// <summary>
    /// A row of totals would pass for one very long run. Its label may be in any language, so its figure must show it.
    /// </summary>
    private bool EndsInTotal(Column column)
    {
        const int LeastSummed = 5;
        const double Rounding = 0.002;
        return rows.Count > LeastSummed
            && ".,".Any(mark =>
            {
                double Value(TableRow row) =>
                    Files.Numbers.TryParse(row.Written(column), mark, out var value) ? value : 0;
                var summed = rows.SkipLast(1).Select(Value).Where(value => value != 0).ToList();
                return summed.Count >= LeastSummed
                    && summed.TrueForAll(value => value > 0)
                    && Math.Abs(Value(rows[^1]) / summed.Sum() - 1) < Rounding;
            });
    }

    private static string? Text(TableRow row, Column column) =>
        MissingMarks.Contains(row.Written(column), StringComparer.OrdinalIgnoreCase) ? null : row.OptionalText(column);

    private static (Column, string?) Map(Quantity quantity, string? mapping, bool required)
    {
        // A header may hold a colon itself, so only what could be a unit is taken for one.
        const int LongestUnit = 4;
        var (header, unit) = (mapping?.Trim() ?? "", (string?)null);
        if (
            quantity.Units.Length > 0
            && header.LastIndexOf(':') is >= 0 and var colon
            && header.Length - colon <= LongestUnit + 1
        )
        {
            var (names, given) = (quantity.Units.Select(each => each.Name).ToList(), header[(colon + 1)..].Trim());
            unit = names.Find(name => name.Equals(given, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    null,
                    null,
                    $"{Wording.Quote(given)} is not a unit of {quantity.Role}.",
                    $"Use one of: {Wording.List(names)}."
                );
            header = header[..colon];
        }

        var column =
            header.Length > 0
                ? new Column(header)
                : new Column(quantity.Headers[0], required) { Synonyms = quantity.Headers[1..] };
        var form = quantity.Units.Length > 0 ? "HEADER:UNIT" : "HEADER";
        var remedy = $"Name the right one with --column {quantity.Role}={form}.";
        return (column with { Remedy = remedy, HoldsNumbers = quantity.IsAmount }, unit);
    }
}
