namespace SimOpt.Files;

/// <summary>
/// Reads the departures and arrivals in a table of trips. Those with dates are counted from the midnight of the service
/// day, which is the one that the user chose, or else the date of the first departure.
/// </summary>
internal sealed class TripTimes(Table table, ColumnMap columns, TripTableSource source)
{
    /// <summary>More days than any time in a scenario, and few enough to count in seconds.</summary>
    private const int FarDays = 10_000;

    private readonly LocalZone? zone = source.TimeZone is null ? null : new LocalZone(source.TimeZone);
    private string? dateOrder;

    public bool HasDates { get; private set; }

    /// <summary>The rows of the service day, with their times.</summary>
    /// <param name="most">The most rows to read.</param>
    public List<(TableRow Row, ClockTime Departure, ClockTime Arrival)> Read(int most)
    {
        var rows = new List<(TableRow Row, Moment Departure, Moment Arrival)>();
        var otherDates = new SortedSet<DateOnly>();
        foreach (var row in table.Rows)
        {
            var date = DateOf(row);
            var departure = TimeOf(row, TripTable.Departure, date);
            if (row.IsSound && departure.Date is { } leaves && !IsOnServiceDay(date ?? leaves, departure))
            {
                otherDates.Add(leaves);
                continue;
            }

            rows.Add((row, departure, TimeOf(row, TripTable.Arrival, date, departure)));
            if (rows.Count == most)
                break;
        }

        var dated = rows.Select(row => row.Departure).Where(departure => departure.Date is not null).ToList();
        HasDates = dated.Count > 0;
        if (source.ServiceDate is { } chosen && !HasDates && rows.TrueForAll(row => row.Row.IsSound))
            throw NoTripsOn(chosen, otherDates);

        var first = HasDates ? dated.MinBy(departure => (departure.Date, departure.Time)) : default;
        var midnight = new Moment(source.ServiceDate ?? first.Date, default(ClockTime), first.Offset);
        NoteZone(rows.Select(row => row.Departure.Offset));
        return rows.ConvertAll(row => (row.Row, Since(midnight, row.Departure), Since(midnight, row.Arrival)));
    }

    /// <summary>
    /// The clock of the first departure holds all day, so that a change to summer time lengthens no trip.
    /// </summary>
    private static ClockTime Since(Moment midnight, Moment moment)
    {
        var days = Math.Clamp((moment.Date?.DayNumber - midnight.Date?.DayNumber) ?? 0, -FarDays, FarDays);
        var clockChange = (moment.Offset - midnight.Offset) ?? TimeSpan.Zero;
        return (moment.Time ?? default) + (TimeSpan.FromDays(days) - clockChange);
    }

    private bool IsOnServiceDay(DateOnly date, Moment departure)
    {
        if (source.ServiceStart is not { } start)
            return date == (source.ServiceDate ?? date);
        var sinceStart = Since(new Moment(source.ServiceDate, null), departure) - start;
        return sinceStart >= TimeSpan.Zero && sinceStart < TimeSpan.FromDays(1);
    }

    private DateOnly? DateOf(TableRow row)
    {
        if (!columns.Includes(TripTable.Date) || !table.Has(columns[TripTable.Date]))
            return null;
        var column = columns[TripTable.Date];
        var text = row.Text(column);
        var date = Parse(text, TripTable.Date)?.Date;
        if (date is null && text.Length > 0)
            row.Report($"{column.Name} is {Wording.Quote(text)}, which is not a date.", "Write it as 2025-03-07.");
        return date;
    }

    /// <summary>A time without a date takes that of its row, or else that of its trip's departure.</summary>
    private Moment TimeOf(TableRow row, Role role, DateOnly? date, Moment departure = default)
    {
        var column = columns[role];
        var text = row.Text(column);
        if (Parse(text, role) is not { Time: { } time } moment)
        {
            if (text.Length > 0)
                row.ReportTime(column, NumberRemedy(role));
            return default;
        }

        var offset = moment.Offset ?? (columns.IsUtc(role) ? TimeSpan.Zero : null);
        if (zone is null || offset is not { } fromUtc)
            return new Moment(moment.Date ?? date ?? departure.Date, time, offset);
        if (moment.Date is { } own)
            return zone.Convert(own, time, fromUtc);
        if ((date ?? departure.Date) is { } local)
            return zone.ConvertWithin(local, time, fromUtc);
        row.Report(
            $"{column.Name} has no date, and the time zone's offset from UTC depends on the date.",
            "Name a column of dates with --column date=HEADER."
        );
        return default;
    }

    private static string NumberRemedy(Role role) =>
        $"Or give its unit, as in --column {role.Name}=:s, one of: {Wording.List(CountedTimes.Units)}.";

    private Moment? Parse(string text, Role role)
    {
        var unit = columns.Unit(role);
        if (Times.TryParse(text, out var time))
            return new Moment(null, time);
        if (CountedTimes.Parse(text) is { } number && CountedTimes.Units.Contains(unit))
            return CountedTimes.Read(number, unit);
        if (CountedTimes.Parse(text) is { } days && CountedTimes.Read(days, null) is { } counted)
            return counted;
        return Timestamps.Read(text, Timestamps.NeedsOrder(text) ? dateOrder ??= DateOrder() : null);
    }

    /// <summary>
    /// Whether the day or the month comes first: as the user says or a date proves, or else whichever keeps the dates
    /// together, since a timetable runs on neighbouring days and not once a month.
    /// </summary>
    private string DateOrder()
    {
        string[] orders = [Timestamps.DayFirst, Timestamps.MonthFirst];
        var roles = new[] { TripTable.Date, TripTable.Departure, TripTable.Arrival }.Where(columns.Includes).ToList();
        if (roles.Select(columns.Unit).FirstOrDefault(unit => orders.Contains(unit)) is { } given)
            return given;

        var cells = roles.SelectMany(each => table.Cells(columns[each])).Distinct().ToList();
        (int Span, bool LacksServiceDay) Spread(string order)
        {
            var days = cells.Select(cell => Timestamps.Read(cell, order)?.Date?.DayNumber).ToList();
            return ((days.Max() - days.Min()) ?? int.MaxValue, !days.Contains(source.ServiceDate?.DayNumber));
        }

        return cells.Select(Timestamps.ProvenOrder).FirstOrDefault(order => order is not null) ?? orders.MinBy(Spread)!;
    }

    private void NoteZone(IEnumerable<TimeSpan?> offsets)
    {
        var known = offsets.OfType<TimeSpan>().ToList();
        if (zone is null && known.Count > 0 && known.TrueForAll(offset => offset == TimeSpan.Zero))
            table.Reading.Notes.Add(
                $"{table.Path}: the times are in UTC. Give time_zone to turn them into the local time of the tariff."
            );
        else if (zone is not null && known.Count == 0)
            table.Reading.Notes.Add(
                $"{table.Path}: time_zone has no effect, because no time is marked as UTC or carries an offset. "
                    + "If they are in UTC, give --column departure=:utc --column arrival=:utc."
            );
    }

    private InputException NoTripsOn(DateOnly day, SortedSet<DateOnly> dates) =>
        new(
            table.Path,
            null,
            Invariant($"No trip is dated on the service_day, {day:yyyy-MM-dd}."),
            dates.Count > 0
                ? Invariant($"Choose a day from {dates.Min:yyyy-MM-dd} to {dates.Max:yyyy-MM-dd}.")
                : "Name the column of dates with --column date=HEADER, or remove service_day."
        );
}
