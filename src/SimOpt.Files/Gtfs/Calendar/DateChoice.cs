namespace SimOpt.Files;

/// <summary>Settles the date to import: the one asked for, or else the busiest of the usual weekdays.</summary>
/// <param name="feed">The feed.</param>
/// <param name="calendar">Its calendar.</param>
/// <param name="runsByService">The number of runs that each service gives the import.</param>
internal sealed class DateChoice(Feed feed, FeedCalendar calendar, Dictionary<string, long> runsByService)
{
    /// <summary>The few busiest days are events, or changes of timetable. A week of them is a timetable.</summary>
    private const int MostUnusualDays = 4;
    private const double MostUnusualShare = 0.1;

    /// <summary>Null if the feed has no calendar and no date was asked for.</summary>
    /// <param name="asked">The user's date, if any.</param>
    /// <param name="versions">
    /// Pairs of services that are versions of one timetable, and so make no usual day together.
    /// </param>
    /// <exception cref="InputException">No trip runs on the date, or on any.</exception>
    public DateOnly? Choose(DateOnly? asked, IReadOnlyCollection<(string, string)> versions)
    {
        if (calendar.IsEmpty)
        {
            feed.Log.Notes.Add("The feed has no calendar, so all its trips are taken to run on the one day.");
            return asked;
        }

        if (asked is { } date && RunsOn(date) > 0)
            return date;
        var days = calendar
            .Series()
            .Select(dates => new Day(dates, RunsOn(dates.First)))
            .Where(day => day.Runs > 0)
            .ToList();
        if (days.Count == 0)
        {
            throw new InputException(
                feed.Path,
                null,
                "The calendar runs none of these trips on any date.",
                "Check that its service_ids match those of trips.txt."
            );
        }

        var weekdays = Prefer(days, day => !day.Dates.IsWeekend);
        var usual = BusiestUsual(Prefer(weekdays, day => !versions.Any(pair => BothRun(pair, day.Dates.First))));
        if (asked is not null)
        {
            throw new InputException(
                feed.Path,
                null,
                Invariant($"None of these trips runs on {asked:yyyy-MM-dd}; the calendar reaches {calendar.Span()}."),
                Invariant($"Choose another date, such as {usual.Dates.First:yyyy-MM-dd}, or give none.")
            );
        }

        Explain(usual, busiest: weekdays.MaxBy(day => day.Runs)!);
        return usual.Dates.First;
    }

    private static List<Day> Prefer(List<Day> days, Predicate<Day> isBetter) =>
        days.Exists(isBetter) ? days.FindAll(isBetter) : days;

    /// <summary>The earliest day with as many runs as the busiest has, once the unusual ones are set aside.</summary>
    private static Day BusiestUsual(List<Day> days)
    {
        var unusual = Math.Min(MostUnusualDays, (int)(MostUnusualShare * days.Sum(day => day.Dates.Count)));
        var usualRuns = days.OrderByDescending(day => day.Runs)
            .SelectMany(day => Enumerable.Repeat(day.Runs, day.Dates.Count))
            .ElementAt(unusual);
        return days.First(day => day.Runs == usualRuns);
    }

    private long RunsOn(DateOnly date)
    {
        feed.Cancellation.ThrowIfCancellationRequested();
        return runsByService.Where(service => calendar.Runs(service.Key, date)).Sum(service => service.Value);
    }

    private bool BothRun((string One, string Other) services, DateOnly date) =>
        calendar.Runs(services.One, date) && calendar.Runs(services.Other, date);

    private void Explain(Day usual, Day busiest)
    {
        var kind = usual.Dates.IsWeekend ? "day" : "weekday";
        var note =
            Invariant($"No date was given, so a usual {kind} was taken: {usual.Dates.First:dddd yyyy-MM-dd}.")
            + $" The calendar reaches {calendar.Span()}.";
        if (busiest.Runs > usual.Runs)
            note += Invariant($" The busiest {kind}, {busiest.Dates.First:yyyy-MM-dd}, has {busiest.Runs:N0} trips.");
        feed.Log.Notes.Add(note);
    }

    private sealed record Day(WeeklyDates Dates, long Runs);
}
