using System.Globalization;

namespace SimOpt.Files;

/// <summary>
/// Which services run on which dates. A feed may have either of the two calendar files, both or neither.
/// </summary>
internal sealed class FeedCalendar
{
    private const int Week = 7;

    private static readonly string[] DateForms = ["yyyyMMdd", "yyyy-MM-dd", "yyyy/MM/dd"];

    private readonly ILookup<string, Period> periods;
    private readonly Dictionary<(string Service, DateOnly Date), bool> exceptions = [];

    public FeedCalendar(Feed feed)
    {
        periods = ReadPeriods(feed).ToLookup(period => period.Service);
        using var table = feed.OpenTable("calendar_dates.txt");
        if (table is null)
            return;
        var (service, date, type) = (
            table.Require("service_id"),
            table.Require("date"),
            table.Require("exception_type")
        );
        while (table.Next())
        {
            if (Date(table, date) is { } day && table.Number(type) is 1 or 2)
                exceptions[(table.Text(service), day)] = table.Number(type) == 1;
            else
                feed.Log.Skip("unreadable rows of calendar_dates.txt", table.Text(service));
        }
    }

    public bool IsEmpty => periods.Count == 0 && exceptions.Count == 0;

    /// <summary>With no calendar at all, every service is taken to run.</summary>
    public bool Runs(string service, DateOnly date) =>
        IsEmpty
        || (
            exceptions.TryGetValue((service, date), out var added)
                ? added
                : periods[service]
                    .Any(period => period.From <= date && date <= period.To && period.Days[(int)date.DayOfWeek])
        );

    /// <summary>
    /// The earliest of the weekdays with the most trips; a weekend day only if no weekday has any. Null if no day has.
    /// </summary>
    public DateOnly? Busiest(IReadOnlyCollection<KeyValuePair<string, int>> tripsByService)
    {
        // Calendars run to the year 9999, but the weeks repeat between changes.
        var changes = periods
            .SelectMany(service => service)
            .SelectMany(period => new[] { period.From, period.To })
            .Concat(exceptions.Keys.Select(key => key.Date))
            .Distinct();
        return changes
            .SelectMany(change => Enumerable.Range(change.DayNumber, Week + 1))
            .Distinct()
            .Where(day => day <= DateOnly.MaxValue.DayNumber)
            .Select(DateOnly.FromDayNumber)
            .Select(date =>
                (
                    Date: date,
                    Trips: tripsByService.Where(service => Runs(service.Key, date)).Sum(service => (long)service.Value)
                )
            )
            .Where(day => day.Trips > 0)
            .OrderBy(day => (day.Date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday, -day.Trips, day.Date))
            .Select(day => (DateOnly?)day.Date)
            .FirstOrDefault();
    }

    /// <summary>The first and last dates of service, as a phrase.</summary>
    public string Span()
    {
        var dates = periods
            .SelectMany(service => service)
            .SelectMany(period => new[] { period.From, period.To })
            .Concat(exceptions.Where(exception => exception.Value).Select(exception => exception.Key.Date))
            .ToList();
        return Invariant($"from {dates.Min():yyyy-MM-dd} to {dates.Max():yyyy-MM-dd}");
    }

    private static List<Period> ReadPeriods(Feed feed)
    {
        var periods = new List<Period>();
        using var table = feed.OpenTable("calendar.txt");
        while (table?.Next() == true)
        {
            var service = table.Text(table.Require("service_id"));
            var days = Array.ConvertAll(Enum.GetNames<DayOfWeek>(), day =>
                table.Number(table.Require(day.ToLowerInvariant())) == 1
            );
            if (
                Date(table, table.Require("start_date")) is { } from
                && Date(table, table.Require("end_date")) is { } to
            )
                periods.Add(new Period(service, from, to, days));
            else
                feed.Log.Skip("unreadable rows of calendar.txt", service);
        }

        return periods;
    }

    private static DateOnly? Date(FeedTable table, int column) =>
        DateOnly.TryParseExact(
            table.Span(column),
            DateForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        )
            ? date
            : null;

    private sealed record Period(string Service, DateOnly From, DateOnly To, bool[] Days);
}
