using System.Globalization;

namespace SimOpt.Files;

/// <summary>The rows that new services add to the two calendar files.</summary>
internal static class CalendarRows
{
    /// <summary>Each row's cells by column; none for any other file.</summary>
    public static List<(string Column, string Text)[]> For(string fileName, IEnumerable<NewService> services)
    {
        if (fileName.Equals(FeedCalendar.WeeksName, StringComparison.OrdinalIgnoreCase))
            return [.. services.Where(service => service.Days.Count > 0).Select(Week)];
        if (fileName.Equals(FeedCalendar.DatesName, StringComparison.OrdinalIgnoreCase))
            return [.. services.SelectMany(Exceptions)];
        return [];
    }

    private static (string, string)[] Week(NewService service) =>
        [
            ("service_id", service.Id),
            .. Enum.GetValues<DayOfWeek>().Select(day => (day.ToString(), service.Days.Contains(day) ? "1" : "0")),
            ("start_date", Written(service.From)),
            ("end_date", Written(service.To)),
        ];

    private static IEnumerable<(string, string)[]> Exceptions(NewService service)
    {
        foreach (var (date, isAdded) in service.Exceptions)
            yield return [("service_id", service.Id), ("date", Written(date)), ("exception_type", isAdded ? "1" : "2")];
    }

    private static string Written(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
}
