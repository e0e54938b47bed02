namespace SimOpt.Files;

/// <summary>
/// A set of dates as GTFS writes one: the days of the week between two dates, and exceptions to them.
/// </summary>
/// <param name="Id">Its <c>service_id</c>.</param>
/// <param name="From">Its first date.</param>
/// <param name="To">Its last date.</param>
/// <param name="Days">The days of the week on which it runs; none if the exceptions say it all.</param>
/// <param name="Exceptions">The dates that are added, or else removed.</param>
internal sealed record NewService(
    string Id,
    DateOnly From,
    DateOnly To,
    IReadOnlySet<DayOfWeek> Days,
    IReadOnlyList<(DateOnly Date, bool IsAdded)> Exceptions
)
{
    /// <summary>
    /// The services that an export adds: one for the plan's days, and one for the rest of each that it splits.
    /// </summary>
    public static List<NewService> For(BlockExport export)
    {
        var plan = export.Plan;
        var splitServices = export.SplitTrips.SelectMany(id => plan.Trips[id]).Select(trip => trip.Service).ToHashSet();
        if (splitServices.Count == 0)
            return [];
        var series = plan.Calendar.Series().ToList();
        NewService Service(string id, IEnumerable<DayType> days) =>
            Of(id, [.. days.SelectMany(day => day.Dates)], series, plan.Calendar.HasWeeks);

        List<NewService> services = [Service(export.PlanService, plan.Days)];
        foreach (var service in splitServices)
        {
            if (export.OtherDaysOf(service) is { } rest && rest != service)
                services.Add(Service(rest, plan.OtherDays.Where(day => day.Services.Contains(service))));
        }

        return services;
    }

    /// <summary>Each day of the week is taken as the rule if that needs fewer exceptions.</summary>
    private static NewService Of(string id, HashSet<WeeklyDates> running, List<WeeklyDates> series, bool usesWeeks)
    {
        var from = running.Min(dates => dates.First);
        var to = running.Max(dates => dates.Last);
        var inRange = series.FindAll(dates => dates.Last >= from && dates.First <= to);
        var days = inRange
            .GroupBy(dates => dates.Day)
            .Where(day => usesWeeks && day.Sum(dates => running.Contains(dates) ? dates.Count : -dates.Count) > 0)
            .Select(day => day.Key)
            .ToHashSet();
        var exceptions = inRange
            .Where(dates => running.Contains(dates) != days.Contains(dates.Day))
            .SelectMany(dates => dates.Dates().Select(date => (Date: date, IsAdded: running.Contains(dates))))
            .Where(exception => from <= exception.Date && exception.Date <= to);
        return new NewService(id, from, to, days, [.. exceptions.Order()]);
    }
}
