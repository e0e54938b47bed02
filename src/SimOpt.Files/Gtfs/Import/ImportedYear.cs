namespace SimOpt.Files;

/// <summary>Writes the <c>year.yaml</c> of an imported week.</summary>
internal static class ImportedYear
{
    public static string Write(ImportedFeed feed, UsualWeek week)
    {
        var days = week.IsOneDay
            ? UsualWeek.Kinds.Select(kind => $"{kind}: {UsualWeek.Weekday}")
            : week.Days.Select(day => $"{day.Kind}: {day.Kind}");
        string[] lines =
        [
            ImportedYaml.Origin(feed),
            Invariant($"format: {FileFormat.Current}"),
            $"name: {ImportedYaml.Quote(feed.Name)}",
            Invariant($"year: {week.Year}"),
            $"days: {{{string.Join(", ", days)}}}   # a day that is left out has no service",
            .. week.TimeZone is { } zone ? [$"time_zone: {ImportedYaml.Quote(zone)}"] : (string[])[],
            .. Holidays(week),
            "# Without these two, every date has the temperature and the prices of its day's scenario.",
            "# weather: weather.epw     # an EPW file, or a table of hourly temperatures",
            "# tariff: utility.json     # a URDB tariff, or a table of dated prices",
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Holidays(UsualWeek week)
    {
        if (week.Holidays.Count > 0)
            yield return Invariant($"holidays:   # the feed's in {week.Year}, each with the day type it is most like");
        foreach (var (date, kind) in week.Holidays)
            yield return Invariant($"  {date:MM-dd}: {kind ?? YearOutline.NoService}");
    }
}
