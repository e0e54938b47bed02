namespace SimOpt.Files;

/// <summary>
/// Reads the columns of moments in a table of measurements. It joins dates and times that stand in separate columns,
/// drops dummy dates, and turns UTC into local time.
/// </summary>
internal sealed class MomentReader(MeasuredTable table, LocalZone? zone)
{
    /// <summary>
    /// No vehicle was logged so early. Systems count from such a year, and put a bare time at its start.
    /// </summary>
    private const int LastDummyYear = 1970;

    /// <summary>A service day reaches into the next date, and UTC may add another.</summary>
    private const int MostDaysFromOwnDay = 2;

    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 31);

    private readonly Dictionary<Quantity, Moment?[]> read = [];
    private bool hasOffsets;
    private bool hasUtc;

    /// <summary>Each row's moment in local time. A cell that holds none is reported to the table.</summary>
    public Moment?[] Read(Quantity quantity)
    {
        if (read.TryGetValue(quantity, out var known))
            return known;

        var moments = Written(quantity);
        if (quantity != Quantity.Day)
            moments = WithDates(quantity, WithoutDummyDates(quantity, WithoutPlaceholders(quantity, moments)));
        hasOffsets |= Array.Exists(moments, moment => moment?.Offset is not null);
        hasUtc |= Array.Exists(moments, moment => moment?.Offset == TimeSpan.Zero);
        return read[quantity] = table.Each(row => moments[row] is { } moment ? Local(quantity, moment) : (Moment?)null);
    }

    /// <summary>What the user should know of the zones in the columns that were read; null if nothing.</summary>
    public string? ZoneNote()
    {
        if (zone is null && hasUtc)
        {
            return "The times are in UTC, and so are the days and hours here; "
                + "--time-zone turns them into local time.";
        }

        if (zone is null || hasOffsets)
            return null;
        var flags = read
            .Keys.Where(table.Has)
            .Select(each => $"--column {each.Role}=HEADER:{MappedColumn.Utc}")
            .ToList();
        return "--time-zone has no effect, because no time in the table is marked as UTC or carries an offset."
            + (flags.Count > 0 ? $" If they are in UTC, say so with {string.Join(' ', flags)}." : "");
    }

    /// <summary>Whether every cell that is filled holds a moment. None is reported if it does not.</summary>
    public bool CanRead(Quantity quantity) =>
        table.Texts(quantity).Zip(Parse(quantity)).All(cell => cell.First is null || cell.Second is not null);

    /// <summary>What to do about moments that are bare numbers.</summary>
    public static string NumberRemedy(Quantity quantity) =>
        $"If it counts seconds after midnight, say so with --column {quantity.Role}=HEADER:s. "
        + "Other units are min, h, hhmm, hhmmss and unix.";

    private static bool IsDummy(Moment? moment) => moment?.Date?.Year <= LastDummyYear;

    /// <summary>Among true dates, a dummy one is a logger's way of saying that it has no value.</summary>
    private Moment?[] WithoutPlaceholders(Quantity quantity, Moment?[] moments)
    {
        var dated = moments.Where(moment => moment?.Date is not null).ToLookup(IsDummy);
        if (!dated.Contains(true) || !dated.Contains(false))
            return moments;
        table.Note($"For {quantity.Role}, a date in {LastDummyYear} or earlier is taken for a missing value.");
        return Array.ConvertAll(moments, moment => IsDummy(moment) ? null : moment);
    }

    private Moment?[] Written(Quantity quantity)
    {
        var (texts, moments) = (table.Texts(quantity), Parse(quantity));
        foreach (var (row, text) in texts.Index())
        {
            if (text is null || moments[row] is not null)
                continue;
            if (Timestamps.NeedsOrder(text) && OrderOf(quantity) is null)
            {
                throw table.Refusal(
                    $"No date such as {Wording.Quote(text)} shows whether the day or the month comes first.",
                    $"Say which, with --column {quantity.Role}=HEADER:dmy or :mdy."
                );
            }

            var remedy = CountedTimes.Parse(text) is null ? "Write it as 2024-03-14 06:10." : NumberRemedy(quantity);
            table.Report(row, $"The {quantity.Role} {Wording.Quote(text)} is not a date or time.", remedy);
        }

        return moments;
    }

    /// <summary>The cells as they are written, with null for one that holds no moment.</summary>
    private Moment?[] Parse(Quantity quantity)
    {
        var (texts, mapped, order) = (table.Texts(quantity), table.Mapped(quantity), OrderOf(quantity));
        var unit = CountedTimes.Units.Contains(mapped.Unit) ? mapped.Unit : InferUnit(quantity, texts);
        Moment? Cell(string text)
        {
            var counted = CountedTimes.Parse(text) is { } number ? CountedTimes.Read(number, unit) : null;
            var moment = counted ?? Timestamps.Read(text, order);
            if (!quantity.HoldsTimes && IsDummy(moment))
                return null;
            return mapped.IsUtc && moment is { Offset: null } bare ? bare with { Offset = TimeSpan.Zero } : moment;
        }

        return table.Each(row => texts[row] is { } text ? Cell(text) : null);
    }

    private string? InferUnit(Quantity quantity, string?[] texts)
    {
        var unit = CountedTimes.InferUnit(texts.OfType<string>(), holdsTimes: quantity.HoldsTimes);
        if (unit is not null)
        {
            var origin = unit == CountedTimes.Unix ? "the time since 1970" : "seconds after midnight";
            table.Note($"The numbers for {quantity.Role} are read as {origin}.");
        }

        return unit;
    }

    /// <summary>
    /// Whether the day or the month comes first: as its own column shows, else as another of the table.
    /// </summary>
    private string? OrderOf(Quantity quantity)
    {
        string? Shown(Quantity column) =>
            table.Mapped(column).Unit is Timestamps.DayFirst or Timestamps.MonthFirst
                ? table.Mapped(column).Unit
                : table
                    .Texts(column)
                    .OfType<string>()
                    .Select(Timestamps.ProvenOrder)
                    .FirstOrDefault(x => x is not null);

        var needsOrder = table.Texts(quantity).OfType<string>().Any(Timestamps.NeedsOrder);
        var columns = table.Present.Where(other => other.IsMoment).Prepend(quantity);
        return needsOrder ? columns.Select(Shown).FirstOrDefault(order => order is not null) : null;
    }

    /// <summary>
    /// Turns times on a dummy date, such as 1900-01-01, into bare times. The dummy's next date counts from 24:00. Its
    /// zone mark is as little meant as its date, unless the user confirms it.
    /// </summary>
    private Moment?[] WithoutDummyDates(Quantity quantity, Moment?[] moments)
    {
        var dates = moments.Select(moment => moment?.Date).OfType<DateOnly>().ToList();
        if (dates.Count == 0)
            return moments;
        var (first, last) = (dates.Min(), dates.Max());
        var isOneDay = last.DayNumber - first.DayNumber <= MostDaysFromOwnDay;
        if (last.Year > LastDummyYear && !(isOneDay && ContradictDays(moments)))
            return moments;

        // A spreadsheet shows 24:20 as 00:20 on 1 January 1900, beside earlier times that it shows bare or in 1899.
        var isSpreadsheet = first.Year == 1899 || Array.Exists(moments, moment => moment is { Date: null });
        var dayZero = isSpreadsheet && first.Year is 1899 or 1900 ? SpreadsheetDayZero : first;
        var offset = table.Mapped(quantity).IsUtc ? TimeSpan.Zero : (TimeSpan?)null;
        table.Note(Invariant($"The date {first:yyyy-MM-dd} of {quantity.Role} is taken for a dummy beside the time."));
        return Array.ConvertAll(moments, moment =>
        {
            if (moment is not { Date: { } date } dummy)
                return moment;
            var days = TimeSpan.FromDays(Math.Clamp(date.DayNumber - dayZero.DayNumber, 0, MostDaysFromOwnDay));
            return new Moment(null, (dummy.Time ?? default) + days, offset);
        });
    }

    /// <summary>Whether most moments lie far from the date in the column of days.</summary>
    private bool ContradictDays(Moment?[] moments) =>
        DatesOfDays() is { } days && moments.Zip(days).Count(IsFar) > moments.Length / 2;

    private static bool IsFar((Moment? Moment, DateOnly? Day) row) =>
        (row.Moment?.Date?.DayNumber - row.Day?.DayNumber) is < -MostDaysFromOwnDay or > MostDaysFromOwnDay;

    /// <summary>Gives each bare time the date in its own column of dates, or else that of its row's day.</summary>
    private Moment?[] WithDates(Quantity quantity, Moment?[] moments)
    {
        if (!Array.Exists(moments, moment => moment is { Date: null }))
            return moments;
        var own = quantity.DateColumn is { } column && table.Has(column) ? Written(column) : null;
        var days = DatesOfDays();
        if (own is null && days is not null && table.Mapped(Quantity.Day).IsUtc)
        {
            table.Note(
                "The column of days is taken as local, though it has the unit utc. "
                    + "If it holds the UTC dates of the times, name it with --column start_date=HEADER instead."
            );
        }

        Moment Dated(Moment time, int row) =>
            own?[row]?.Date is { } date
                ? time with
                {
                    Date = date,
                }
                : time with
                {
                    Date = days?[row],
                    IsDateBorrowed = true,
                };
        return table.Each(row => moments[row] is { Date: null } time ? Dated(time, row) : moments[row]);
    }

    /// <summary>The dates in the column of days; null if there is none, or it holds labels.</summary>
    private DateOnly?[]? DatesOfDays()
    {
        if (!table.Has(Quantity.Day))
            return null;
        var (texts, days) = (table.Texts(Quantity.Day), Parse(Quantity.Day));
        var areDates = texts.Zip(days).All(cell => cell.First is null || cell.Second?.Date is not null);
        return areDates ? Array.ConvertAll(days, day => day?.Date) : null;
    }

    private Moment Local(Quantity quantity, Moment moment)
    {
        if (zone is null || moment is not { Time: { } time, Offset: { } offset })
            return moment;
        if (moment.Date is not { } date)
        {
            throw table.Refusal(
                $"The {quantity.Role} {time} has no date, and a zone's offset from UTC depends on the date.",
                "Add a column date, or name one with --column day=HEADER."
            );
        }

        return moment.IsDateBorrowed
            ? zone.ConvertWithin(date, time, offset) with
            {
                IsDateBorrowed = true,
            }
            : zone.Convert(date, time, offset);
    }
}
