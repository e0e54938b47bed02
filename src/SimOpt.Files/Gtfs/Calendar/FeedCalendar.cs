using System.Globalization;

namespace SimOpt.Files;

/// <summary>
/// Which services run on which dates. A feed may have either of the two calendar files, both or neither.
/// </summary>
internal sealed class FeedCalendar
{
    public const string WeeksName = "calendar.txt";
    public const string DatesName = "calendar_dates.txt";

    private static readonly string[] DateForms = ["yyyyMMdd", "yyyy-MM-dd", "yyyy/MM/dd"];

    private readonly ILookup<string, Period> periods;
    private readonly Dictionary<(string Service, DateOnly Date), bool> exceptions = [];

    public FeedCalendar(Feed feed)
    {
        periods = ReadPeriods(feed).ToLookup(period => period.Service);
        using var table = feed.OpenTable(DatesName);
        if (table is null)
            return;
        var service = table.Require("service_id");
        var date = table.Require("date");
        var type = table.Require("exception_type");
        while (table.Next())
        {
            if (Date(table, date) is { } day && table.Number(type) is 1 or 2)
                exceptions[(table.Text(service), day)] = table.Number(type) == 1;
            else
                feed.Log.Skip("unreadable rows of calendar_dates.txt", table.Text(service));
        }
    }

    public bool IsEmpty => periods.Count == 0 && exceptions.Count == 0;

    /// <summary>Whether it has weekly patterns, and is not just a list of dates.</summary>
    public bool HasWeeks => periods.Count > 0;

    public IEnumerable<string> Services =>
        periods.Select(service => service.Key).Union(exceptions.Keys.Select(key => key.Service));

    /// <summary>With no calendar at all, every service is taken to run.</summary>
    public bool Runs(string service, DateOnly date)
    {
        if (exceptions.TryGetValue((service, date), out var isAdded))
            return isAdded;
        return IsEmpty || periods[service].Any(period => period.Includes(date));
    }

    /// <summary>
    /// The calendar's dates in order, gathered into series within which the same services run. Calendars reach the year
    /// 9999, but their weeks repeat between changes.
    /// </summary>
    public IEnumerable<WeeklyDates> Series()
    {
        var changes = periods
            .SelectMany(service => service)
            .SelectMany(period => new[] { period.From.DayNumber, period.To.DayNumber + 1 })
            .Concat(exceptions.Keys.SelectMany(key => new[] { key.Date.DayNumber, key.Date.DayNumber + 1 }))
            .Distinct()
            .Order()
            .ToList();
        foreach (var (start, end) in changes.Zip(changes.Skip(1)))
        {
            for (var day = start; day < Math.Min(end, start + WeeklyDates.Week); day++)
                yield return new WeeklyDates(DateOnly.FromDayNumber(day), (end - 1 - day) / WeeklyDates.Week + 1);
        }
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
        using var table = feed.OpenTable(WeeksName);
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

    private sealed record Period(string Service, DateOnly From, DateOnly To, bool[] Days)
    {
        public bool Includes(DateOnly date) => From <= date && date <= To && Days[(int)date.DayOfWeek];
    }
}
