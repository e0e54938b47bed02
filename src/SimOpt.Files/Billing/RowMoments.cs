using System.Globalization;

namespace SimOpt.Files;

/// <summary>
/// Finds the moment of each row in a table of dated values. It stands in one column, in a date and a time or hour, or
/// in columns for the year, month, day and hour.
/// </summary>
internal sealed class RowMoments
{
    /// <summary>Dates outside these years are slips, or a spreadsheet's way of holding a bare time.</summary>
    private const int FirstYear = 1901;
    private const int LastYear = 2200;

    private static readonly Column Clock = Optional(
        "time",
        "datetime",
        "timestamp",
        "from",
        "start",
        "start_time",
        "local_time",
        "hour"
    );
    private static readonly Column UtcClock = Optional(
        "time_utc",
        "datetime_utc",
        "timestamp_utc",
        "utc_timestamp",
        "utc"
    );
    private static readonly Column Date = Optional("date", "day");
    private static readonly Column Month = Optional("month");
    private static readonly Column Year = Optional("year");
    private static readonly Column Minute = Optional("minute");

    private readonly Table table;
    private readonly Column clock;
    private readonly int usualYear;
    private readonly LocalZone? zone;

    /// <summary>Whether the day or the month comes first, as some date in the table proves.</summary>
    private readonly string? order;

    /// <summary>Whether the hours are numbered from 1 to 24, and so each by its end.</summary>
    private readonly bool hoursEnd;

    private bool hasUtc;
    private bool hasOtherOffsets;

    public RowMoments(Table table, List<TableRow> rows, int usualYear, string? timeZone)
    {
        (this.table, this.usualYear) = (table, usualYear);
        clock = table.Has(UtcClock) && !table.Has(Clock) ? UtcClock : Clock;
        zone = timeZone is null ? null : new LocalZone(timeZone);
        order = rows.SelectMany(row => new[] { row.Written(clock), row.Written(Date) })
            .Select(Timestamps.ProvenOrder)
            .FirstOrDefault(proven => proven is not null);
        var hours = rows.Select(row => TimeOf(row)?.Time?.Hours).ToHashSet();
        hoursEnd = hours.Contains(24) && hours.All(hour => hour is null or >= 1);
    }

    public static IReadOnlyList<Column> Columns { get; } = [Clock, UtcClock, Date, Month, Year, Minute];

    /// <summary>A column that every table with moments has.</summary>
    public static Column AnyColumn { get; } =
        new(Clock.Name) { Synonyms = [.. Clock.Synonyms, UtcClock.Name, .. UtcClock.Synonyms, Date.Name] };

    /// <summary>What the user should know of the zones in the rows that were read; null if nothing.</summary>
    public string? ZoneNote =>
        zone is null && hasUtc && !hasOtherOffsets
            ? "the times are in UTC, and are taken as local. Set time_zone, such as Europe/Berlin, to convert them."
            : null;

    /// <summary>A row's moment on the local clock; null if it has none, which is then reported.</summary>
    public DateTime? Of(TableRow row)
    {
        var timed = TimeOf(row);
        var dated = timed?.Date is not null ? timed : DateOf(row);
        if (dated?.Date is not { Year: >= FirstYear and <= LastYear } date || (table.Has(clock) && timed is null))
        {
            Report(row);
            return null;
        }

        var time = (timed?.Time ?? dated.Value.Time ?? default) + TimeSpan.FromHours(hoursEnd ? -1 : 0);
        var offset = timed?.Offset ?? dated.Value.Offset ?? (clock == UtcClock ? TimeSpan.Zero : null);
        hasUtc |= offset == TimeSpan.Zero;
        hasOtherOffsets |= offset is { Ticks: not 0 };
        var local = zone is not null && offset is { } known ? zone.Convert(date, time, known) : new Moment(date, time);
        return local.Date!.Value.ToDateTime(TimeOnly.MinValue).AddSeconds(local.Time!.Value.Seconds);
    }

    private static Column Optional(string name, params string[] synonyms) =>
        new(name, Required: false) { Synonyms = synonyms, Remedy = "" };

    private static int? WholeNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private Moment? TimeOf(TableRow row)
    {
        if (WholeNumber(row.Written(clock)) is not (<= 24 and var hour))
            return Timestamps.Read(row.Written(clock), order);
        var minute = table.Has(Minute) ? WholeNumber(row.Written(Minute)) : 0;
        return minute is < 60 ? new Moment(null, new ClockTime((hour * 60 + minute.Value) * 60)) : null;
    }

    private Moment? DateOf(TableRow row)
    {
        var inParts = table.Has(Month) && WholeNumber(row.Written(Date)) is <= 31;
        var year = table.Has(Year) ? row.Written(Year) : Invariant($"{usualYear}");
        return Timestamps.Read(inParts ? $"{year}-{row.Written(Month)}-{row.Written(Date)}" : row.Written(Date), order);
    }

    private void Report(TableRow row)
    {
        var cells = new[] { Year, Month, Date, clock, Minute }
            .Select(row.Written)
            .Where(cell => cell.Length > 0)
            .ToList();
        var written = Wording.Quote(string.Join(' ', cells));
        if (order is null && cells.Exists(Timestamps.NeedsOrder))
            row.Report(
                $"No date such as {written} shows whether the day or the month comes first.",
                "Write dates as 2024-03-14."
            );
        else
            row.Report(
                cells.Count > 0 ? $"{written} is not a date and time." : "The row has no time.",
                "Write it as 2024-03-14 06:00."
            );
    }
}
