namespace SimOpt.Files;

/// <summary>
/// Given one date of a feed, finds the other day types of the same timetable, and the year's holidays.
/// </summary>
/// <param name="feed">The feed.</param>
/// <param name="calendar">Its calendar.</param>
/// <param name="services">The services of the trips to be imported.</param>
internal sealed class WeekChoice(Feed feed, FeedCalendar calendar, IReadOnlyList<Service> services)
{
    /// <summary>Holidays come singly or, around New Year, a week apart. A longer change is another timetable.</summary>
    private const int MostHolidayWeeks = 2;

    /// <summary>A day of the week is unlike the weekday if its runs differ by more than this share.</summary>
    private const double OddShare = 0.1;

    /// <param name="date">The date that stands for its own day type; null if the feed has no calendar.</param>
    public UsualWeek Around(DateOnly? date)
    {
        if (calendar.IsEmpty || date is not { } given)
            return new UsualWeek(date?.Year ?? DateTime.Today.Year, [(UsualWeek.Weekday, date)], [])
            {
                IsOneDay = true,
            };

        var all = calendar.Series().Select(dates => (Dates: dates, Day: On(dates.First))).ToList();
        var chosen = On(given);
        var alike = all.FindAll(series => series.Day.Kind == chosen.Kind && series.Day.HasServicesOf(chosen));

        // The timetable lasts as long as the chosen day recurs, and reaches into the weeks at both ends.
        var from = alike.Min(series => series.Dates.First.DayNumber) - (WeeklyDates.Week - 1);
        var to = alike.Max(series => series.Dates.Last.DayNumber) + (WeeklyDates.Week - 1);
        var inTimetable = all.Select(series => series with { Dates = series.Dates.Within(from, to) })
            .Where(series => series.Dates.Count > 0)
            .ToLookup(
                series => series.Day.Kind,
                series => (series.Dates.Count, series.Day with { Date = series.Dates.First })
            );
        var usual = UsualWeek
            .Kinds.Select(kind => kind == chosen.Kind ? chosen : Commonest(inTimetable[kind]))
            .OfType<Day>()
            .ToList();

        var running = all.FindAll(series => series.Day.Runs > 0);
        var (first, last) = (running.Min(series => series.Dates.First), running.Max(series => series.Dates.Last));
        return new UsualWeek(
            given.Year,
            [.. usual.Select(day => (day.Kind, (DateOnly?)day.Date))],
            [.. Holidays(given.Year, usual, first, last)]
        )
        {
            OddWeekdays = [.. OddWeekdays(inTimetable[UsualWeek.Weekday], usual)],
        };
    }

    private static IEnumerable<(DayOfWeek, long)> OddWeekdays(
        IEnumerable<(int Dates, Day Day)> weekdays,
        List<Day> usual
    )
    {
        var usualRuns = usual.Find(day => day.Kind == UsualWeek.Weekday)?.Runs ?? 0;
        return weekdays
            .GroupBy(each => each.Day.Date.DayOfWeek)
            .OrderBy(alike => alike.Key)
            .Select(alike => (Day: alike.Key, Runs: Commonest(alike)?.Runs ?? 0))
            .Where(each => Math.Abs(each.Runs - usualRuns) > OddShare * usualRuns);
    }

    /// <summary>The earliest day with the number of runs that most dates have; null if most have none.</summary>
    private static Day? Commonest(IEnumerable<(int Dates, Day Day)> days) =>
        days.GroupBy(each => each.Day.Runs)
            .OrderByDescending(alike => (alike.Sum(each => each.Dates), Runs: alike.Key))
            .Take(1)
            .Where(alike => alike.Key > 0)
            .Select(alike => alike.First().Day)
            .FirstOrDefault();

    /// <summary>
    /// The day type that a date's service is most like; null if it is more like none at all. The same services
    /// decide, and failing that the number of runs.
    /// </summary>
    private static string? Likeness(Day day, List<Day> usual)
    {
        var nearest = usual.MinBy(each =>
            (Math.Abs(each.Runs - day.Runs), !each.HasServicesOf(day), each.Kind != day.Kind)
        )!;
        return day.Runs < Math.Abs(nearest.Runs - day.Runs) ? null : nearest.Kind;
    }

    /// <summary>The dates that are unlike their day type, when the weeks before and after are not.</summary>
    private IEnumerable<(DateOnly, string?)> Holidays(int year, List<Day> usual, DateOnly first, DateOnly last)
    {
        bool IsUsual(int dayNumber)
        {
            if (dayNumber < first.DayNumber || dayNumber > last.DayNumber)
                return true;
            var day = On(DateOnly.FromDayNumber(dayNumber));
            return Likeness(day, usual) == usual.Find(each => each.Kind == day.Kind)?.Kind;
        }

        bool BecomesUsual(int dayNumber, int direction) =>
            Enumerable
                .Range(1, MostHolidayWeeks)
                .Any(weeks => IsUsual(dayNumber + direction * weeks * WeeklyDates.Week));

        for (var day = new DateOnly(year, 1, 1).DayNumber; day <= new DateOnly(year, 12, 31).DayNumber; day++)
        {
            if (IsUsual(day) || !BecomesUsual(day, -1) || !BecomesUsual(day, 1))
                continue;
            var date = DateOnly.FromDayNumber(day);
            yield return (date, Likeness(On(date), usual));
        }
    }

    private Day On(DateOnly date)
    {
        feed.Cancellation.ThrowIfCancellationRequested();
        return new Day(date, [.. services.Where(service => calendar.Runs(service.Id, date))]);
    }

    private sealed record Day(DateOnly Date, IReadOnlyList<Service> Services)
    {
        public string Kind => UsualWeek.KindOf(Date.DayOfWeek);

        public long Runs { get; } = Services.Sum(service => service.Runs);

        public bool HasServicesOf(Day other) => Services.SequenceEqual(other.Services);
    }
}
