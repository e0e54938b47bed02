namespace SimOpt.Files;

/// <summary>The dates on which the same services run.</summary>
/// <param name="Services">The services.</param>
/// <param name="Dates">The dates, in order of their first; none if the feed has no calendar.</param>
internal sealed record DayType(IReadOnlySet<string> Services, IReadOnlyList<WeeklyDates> Dates)
{
    /// <summary>The day types of a feed, told apart by the services that have trips.</summary>
    public static List<DayType> All(Feed feed, FeedCalendar calendar, IEnumerable<FeedTrip> trips)
    {
        var services = trips.Select(trip => trip.Service).ToHashSet();
        if (calendar.IsEmpty)
            return [new DayType(services, [])];
        HashSet<string> Running(WeeklyDates dates)
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            return [.. services.Where(service => calendar.Runs(service, dates.First))];
        }

        var types = calendar.Series().GroupBy(Running, HashSet<string>.CreateSetComparer());
        return [.. types.Select(type => new DayType(type.Key, [.. type]))];
    }

    public bool Runs(FeedTrip trip) => Services.Contains(trip.Service);

    public bool Includes(DateOnly date) =>
        Dates.Count == 0
        || Dates.Any(dates => dates.Day == date.DayOfWeek && dates.First <= date && date <= dates.Last);
}
