namespace SimOpt.Files;

/// <summary>Lays measured temperatures on the hours of a calendar year, and bridges short gaps between them.</summary>
internal static class HourlyTemperatures
{
    /// <summary>The most hours in a row that are filled in. A longer gap could hide a cold night.</summary>
    public const int LongestGapHours = 6;

    /// <summary>A year with so many dates in the file is used by itself.</summary>
    private const int DatesInWholeYear = 360;

    /// <summary>A temperature for each hour of the year. Several rows in one hour give their mean.</summary>
    /// <exception cref="InputException">There is a long gap.</exception>
    public static double[] Of(List<DatedValue> rows, int year, string path, Reading reading)
    {
        var used = RowsFor(year, rows, path, reading);
        var hours = new DatedValue?[CalendarYear.Days(year) * 24];
        foreach (
            var hour in OnCalendar(used, year, path, reading).GroupBy(row => (row.At.DayOfYear - 1) * 24 + row.At.Hour)
        )
            hours[hour.Key] = hour.First() with { Value = hour.Average(row => row.Value) };
        return Bridged(hours, path, reading);
    }

    /// <summary>
    /// The whole year that is nearest; or all the rows, as in a typical year whose months are from many.
    /// </summary>
    private static List<DatedValue> RowsFor(int year, List<DatedValue> rows, string path, Reading reading)
    {
        var nearest = rows.GroupBy(row => row.At.Year)
            .Where(each => each.DistinctBy(row => row.At.Date).Count() >= DatesInWholeYear)
            .MinBy(each => Math.Abs(each.Key - year));
        var used = nearest?.ToList() ?? rows;
        if (used.Exists(row => row.At.Year != year))
        {
            var source = nearest is null ? "in the file, whatever its year" : Invariant($"of {nearest.Key}");
            reading.Notes.Add(
                Invariant($"{path}: each date of {year} takes the temperatures of the same date {source}.")
            );
        }

        return nearest is null ? used : [.. used, .. OverhangingRows(nearest, rows, path, reading)];
    }

    /// <summary>
    /// A year in UTC starts and ends within a local day. The hours that stick out into the year before or after stand
    /// in for those that it lacks at its other end.
    /// </summary>
    private static List<DatedValue> OverhangingRows(
        IGrouping<int, DatedValue> year,
        List<DatedValue> rows,
        string path,
        Reading reading
    )
    {
        var (first, last) = (year.Min(row => row.At), year.Max(row => row.At));
        bool FillsStart(DateTime at) => at.Year == year.Key + 1 && at.DayOfYear == 1 && at.AddYears(-1) < first;
        bool FillsEnd(DateTime at) => at.Year == year.Key - 1 && at is { Month: 12, Day: 31 } && at.AddYears(1) > last;

        var overhanging = rows.FindAll(row => FillsStart(row.At) || FillsEnd(row.At));
        foreach (var day in overhanging.GroupBy(row => row.At.Date))
        {
            reading.Notes.Add(
                Invariant($"{path}: the hours that {day.Key:d MMMM} {year.Key} lacks ")
                    + Invariant($"take the temperatures of the same hours in {day.Key.Year}.")
            );
        }

        return overhanging;
    }

    /// <summary>The rows with their dates moved to the year, and a leap day dropped or added as that needs.</summary>
    private static List<DatedValue> OnCalendar(List<DatedValue> rows, int year, string path, Reading reading)
    {
        static bool IsLeapDay(DatedValue row) => row.At is { Month: 2, Day: 29 };
        var moved = rows.Where(row => DateTime.IsLeapYear(year) || !IsLeapDay(row))
            .Select(row => row with { At = row.At.AddYears(year - row.At.Year) })
            .ToList();
        if (DateTime.IsLeapYear(year) && !moved.Exists(IsLeapDay))
        {
            moved.AddRange(
                moved.FindAll(row => row.At is { Month: 2, Day: 28 }).Select(row => row with { At = row.At.AddDays(1) })
            );
            reading.Notes.Add($"{path}: there is no 29 February, so that day takes the temperatures of the 28th.");
        }

        return moved.Count > 0
            ? moved
            : throw new InputException(path, rows[0].Line, "The file holds only a leap day.", "Give a whole year.");
    }

    /// <summary>
    /// Joins the known hours by straight lines. The last is joined to the first, as if the year repeated.
    /// </summary>
    private static double[] Bridged(DatedValue?[] hours, string path, Reading reading)
    {
        var known = Enumerable.Range(0, hours.Length).Where(hour => hours[hour] is not null).ToList();
        var celsius = new double[hours.Length];
        int? firstGapLine = null;
        foreach (var (from, to) in known.Zip(known.Skip(1).Append(known[0] + hours.Length)))
        {
            var (before, after) = (hours[from]!.Value, hours[to % hours.Length]!.Value);
            var missing = to - from - 1;
            if (missing > LongestGapHours)
            {
                reading.Problems.Add(
                    path,
                    before.Line,
                    Invariant($"After this row, for {before.At:d MMMM HH:00}, {missing:N0} hours have no temperature."),
                    Invariant($"Give every hour of a year; gaps of up to {LongestGapHours} hours are filled in.")
                );
            }

            if (missing > 0)
                firstGapLine ??= before.Line;
            for (var hour = from; hour < to; hour++)
                celsius[hour % hours.Length] = double.Lerp(
                    before.Value,
                    after.Value,
                    (hour - from) / (double)(to - from)
                );
        }

        reading.Problems.ThrowIfAny();
        if (firstGapLine is { } line)
        {
            reading.Notes.Add(
                Invariant($"{path}: hours with no temperature are filled in from those around them ")
                    + Invariant($"({hours.Length - known.Count:N0} in all, the first after line {line}).")
            );
        }

        return celsius;
    }
}
