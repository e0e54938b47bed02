namespace SimOpt.Files;

/// <summary>Settles the date to import: the one asked for, or else the busiest of the usual weekdays.</summary>
/// <param name="feed">The feed.</param>
/// <param name="calendar">Its calendar.</param>
/// <param name="services">The services of the trips to be imported.</param>
internal sealed class DateChoice(Feed feed, FeedCalendar calendar, IReadOnlyList<Service> services)
{
    /// <summary>The few busiest days are events, or changes of timetable. A week of them is a timetable.</summary>
    private const int MostUnusualDays = 4;
    private const double MostUnusualShare = 0.1;

    /// <summary>A service with a smaller share of the busiest day's runs is no timetable of its own.</summary>
    private const double LeastTimetableShare = 0.25;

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
        var rivals = versions.Concat(Handovers(weekdays)).ToList();
        var usual = BusiestUsual(Prefer(weekdays, day => !rivals.Exists(pair => BothRun(pair, day.Dates.First))));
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

    /// <summary>
    /// Pairs of like services of which one takes over from the other, though their times differ. Each runs alone for
    /// longer than they run together.
    /// </summary>
    private IEnumerable<(string, string)> Handovers(List<Day> days)
    {
        var leastRuns = LeastTimetableShare * days.Max(day => day.Runs);
        var timetables = (
            from service in services
            where service.Runs >= leastRuns
            let running = DatesOf(service, days)
            where running.Count > 0
            let first = running.Min(dates => dates.First.DayNumber)
            let last = running.Max(dates => dates.Last.DayNumber)
            select (Service: service, First: first, Last: last)
        ).ToList();
        return from old in timetables
            from next in timetables
            let daysTogether = old.Last - next.First + 1
            where daysTogether > 0 && daysTogether < Math.Min(next.First - old.First, next.Last - old.Last)
            where old.Service.Resembles(next.Service)
            select (old.Service.Id, next.Service.Id);
    }

    private List<WeeklyDates> DatesOf(Service service, List<Day> days)
    {
        feed.Cancellation.ThrowIfCancellationRequested();
        return [.. days.Select(day => day.Dates).Where(dates => calendar.Runs(service.Id, dates.First))];
    }

    private long RunsOn(DateOnly date)
    {
        feed.Cancellation.ThrowIfCancellationRequested();
        return services.Where(service => calendar.Runs(service.Id, date)).Sum(service => service.Runs);
    }

    private bool BothRun((string One, string Other) pair, DateOnly date) =>
        calendar.Runs(pair.One, date) && calendar.Runs(pair.Other, date);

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
