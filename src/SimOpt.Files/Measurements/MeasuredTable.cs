namespace SimOpt.Files;

/// <summary>
/// A table of measurements, read column by column under the user's own headers and units. A missing value is null.
/// </summary>
internal sealed class MeasuredTable
{
    private static readonly string[] MissingMarks = ["NA", "N/A", "#N/A", "NaN", "null", "None", "-", "NaT", "\\N"];

    private readonly Table table;
    private readonly List<TableRow> rows = [];
    private readonly Dictionary<Quantity, MappedColumn> columns;
    private readonly MomentReader moments;

    /// <summary>Opens a table.</summary>
    /// <param name="path">The file.</param>
    /// <param name="required">What it must hold.</param>
    /// <param name="optional">What else is used if it is there.</param>
    /// <param name="mapping">For some roles, what <see cref="MappedColumn.Of"/> reads.</param>
    /// <param name="timeZone">The name of the zone for moments that are in UTC or carry an offset.</param>
    /// <param name="cancellation">Stops the reading, now and in every later call.</param>
    public MeasuredTable(
        string path,
        Quantity[] required,
        Quantity[] optional,
        IReadOnlyDictionary<string, string> mapping,
        string? timeZone,
        CancellationToken cancellation = default
    )
    {
        Cancellation = cancellation;
        moments = new MomentReader(this, timeZone is null ? null : new LocalZone(timeZone));

        Quantity[] wanted = [.. required, .. optional];
        Quantity[] all = [.. wanted, .. wanted.Select(quantity => quantity.DateColumn).OfType<Quantity>()];
        var given = new Dictionary<Quantity, string>();
        foreach (var (role, text) in mapping)
            given[WithRole(role, all)] = text;
        columns = all.ToDictionary(
            quantity => quantity,
            quantity => MappedColumn.Of(quantity, given.GetValueOrDefault(quantity), required.Contains(quantity))
        );

        table = Table.Read(path, [.. columns.Values.Select(mapped => mapped.Column)], Reading);
        foreach (var row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(row);
        }

        if (columns.Values.Any(mapped => mapped.Column.HoldsNumbers && EndsInTotal(mapped.Column)))
        {
            Note(Invariant($"Line {rows[^1].Line} holds the sum of the lines above it, and is left out."));
            rows.RemoveAt(rows.Count - 1);
        }

        foreach (var quantity in optional.Where(quantity => quantity.ChangesFit && !Has(quantity)))
        {
            if (Wording.Nearest(quantity.Role, table.UnusedHeaders) is { } lookalike)
            {
                Note(
                    $"The column {Wording.Quote(lookalike)} is not used; "
                        + $"--column {quantity.Role}=HEADER brings in such a column."
                );
            }
        }
    }

    public Reading Reading { get; } = new();

    public CancellationToken Cancellation { get; }

    public int Count => rows.Count;

    /// <summary>The quantities that the table holds.</summary>
    public IEnumerable<Quantity> Present => columns.Keys.Where(Has);

    public bool Has(Quantity quantity) => columns.TryGetValue(quantity, out var mapped) && table.Has(mapped.Column);

    public MappedColumn Mapped(Quantity quantity) => columns[quantity];

    public int LineOf(int row) => rows[row].Line;

    public InputException Refusal(string cause, string remedy) => new(table.Path, null, cause, remedy);

    public void Report(int row, string cause, string remedy) => rows[row].Report(cause, remedy);

    /// <summary>Tells the user what was inferred, once.</summary>
    public void Note(string note)
    {
        if (!Reading.Notes.Contains(note))
            Reading.Notes.Add(note);
    }

    /// <summary>Ends the reading, once all the columns have been read.</summary>
    /// <exception cref="InputException">A cell could not be read.</exception>
    public void Finish()
    {
        Reading.Problems.ThrowIfAny();
        if (moments.ZoneNote() is { } note)
            Note(note);
    }

    /// <summary>A value for each row, by its index.</summary>
    public T[] Each<T>(Func<int, T> value)
    {
        var values = new T[Count];
        for (var row = 0; row < Count; row++)
        {
            Cancellation.ThrowIfCancellationRequested();
            values[row] = value(row);
        }

        return values;
    }

    public string?[] Texts(Quantity quantity)
    {
        var column = columns[quantity].Column;
        return Each(row => Text(rows[row], column));
    }

    /// <summary>The values in the quantity's first unit. A duration may also be written H:MM:SS.</summary>
    public double?[] Numbers(Quantity quantity)
    {
        var (mapped, texts) = (columns[quantity], Texts(quantity));
        var convert = Array.Find(quantity.Units, each => each.Name == mapped.Unit).Convert ?? (value => value);
        var isDuration = quantity == Quantity.Duration || quantity == Quantity.Planned;
        return Each<double?>(row =>
        {
            if (texts[row] is not { } text)
                return null;
            return isDuration && ClockTime.TryParse(text, out var time)
                ? time.Minutes
                : convert(rows[row].Number(mapped.Column));
        });
    }

    /// <summary>As <see cref="Numbers"/>, or null if the table has no such column.</summary>
    public double?[]? OptionalNumbers(Quantity quantity) => Has(quantity) ? Numbers(quantity) : null;

    /// <summary>The moments in local time, each with its date if the row gives one anywhere.</summary>
    public Moment?[] Moments(Quantity quantity) => moments.Read(quantity);

    /// <summary>
    /// As <see cref="Moments"/>, for a column that can be done without; null if it holds anything else.
    /// </summary>
    public Moment?[]? OptionalMoments(Quantity quantity) => moments.CanRead(quantity) ? Moments(quantity) : null;

    /// <summary>As <see cref="Moments"/>, for a column whose times of day are needed.</summary>
    /// <exception cref="InputException">It holds only dates.</exception>
    public Moment?[] TimedMoments(Quantity quantity)
    {
        var read = Moments(quantity);
        var first = Array.FindIndex(read, moment => moment is not null);
        if (first < 0 || Array.Exists(read, moment => moment?.Time is not null))
            return read;
        var text = Texts(quantity)[first]!;
        throw Refusal(
            $"The {quantity.Role} {Wording.Quote(text)} reads as a date with no time, as do all the others.",
            CountedTimes.Parse(text) is null
                ? $"Name the column of times with --column {quantity.Role}=HEADER."
                : MomentReader.NumberRemedy(quantity)
        );
    }

    /// <summary>
    /// The durations in minutes: from their own column, else between two columns of moments. Null if the table has
    /// neither.
    /// </summary>
    public double?[]? Minutes(Quantity duration, Quantity from, Quantity to)
    {
        if (Has(duration))
            return Numbers(duration);
        if (!Has(from) || !Has(to))
            return null;
        var (starts, ends) = (TimedMoments(from), TimedMoments(to));
        return Each(row => ends[row] is { } end ? starts[row]?.MinutesTo(end) : null);
    }

    /// <summary>Whether a column names each row's day, so that it need not be taken from a column of moments.</summary>
    /// <remarks>A column that the user named as those moments' dates shares their zone, and is no local day.</remarks>
    public bool NamesDays(Quantity start) =>
        Has(Quantity.Day) && (Mapped(Quantity.Day).IsNamed || start.DateColumn is not { } own || !Mapped(own).IsNamed);

    /// <summary>A label for each row's day: from its own column, else the date of a column of moments.</summary>
    public string?[] Days(Quantity start)
    {
        if (!NamesDays(start))
        {
            var dated = Has(start) || start.DateColumn is null ? start : start.DateColumn;
            return Array.ConvertAll(Moments(dated), moment => DayLabel(moment?.Date));
        }

        // A column of days may carry times too, which must not make each row a day of its own.
        var texts = Texts(Quantity.Day);
        var holdsMoments =
            Mapped(Quantity.Day).Unit is not null || texts.OfType<string>().Distinct().Any(Timestamps.HasDateAndTime);
        return holdsMoments ? Array.ConvertAll(Moments(Quantity.Day), moment => DayLabel(moment?.Date)) : texts;
    }

    public static string? DayLabel(DateOnly? date) => date is null ? null : Invariant($"{date:yyyy-MM-dd}");

    /// <summary>The quantity that a role names. One of its usual headers names it too.</summary>
    private static Quantity WithRole(string role, Quantity[] all) =>
        Array.Find(all, quantity => quantity.Role == role)
        ?? Array.Find(all, quantity => quantity.Headers.Contains(role))
        ?? throw new InputException(
            null,
            null,
            $"There is no column role {Wording.Quote(role)} here.",
            Wording.Suggest(role, all.Select(quantity => quantity.Role))
        );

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
}
