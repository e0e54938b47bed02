using System.Globalization;
using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>Reads <c>year.yaml</c>.</summary>
internal static class YearFile
{
    public const string FileName = "year.yaml";

    private const string DaysKey = "days";
    private const string HolidaysKey = "holidays";
    private const string LeapDay = "02-29";
    private const int FirstYear = 1970;
    private const int LastYear = 2199;
    private const int LongestDayName = 40;

    private static readonly Shape<YearOutline> Shape = new Mapping<YearOutline>(new())
        .Optional("format", Text, (y, _) => y, "The version of this file's format.")
        .Optional("name", Text, (y, v) => y with { Name = v }, "The report's title.")
        .Required("year", Whole.Select(CalendarYear), (y, v) => y with { Year = v }, "The calendar year, such as 2027.")
        .Required(
            DaysKey,
            new Shape<List<(string, string)>>(Days, () => new() { ["type"] = "object" }),
            (y, v) => y with { Days = v },
            "Each day type's scenario, as in {weekday: weekday, saturday: saturday}."
        )
        .Optional(HolidaysKey, Text.Later(), (y, _) => y, "The dates that run another day type.")
        .Optional("time_zone", Text.Select(Zone), (y, v) => y with { TimeZone = v }, "The zone of the clocks.")
        .Optional("weather", Text.Select(Beside), (y, v) => y with { Weather = v }, "The hourly temperatures.")
        .Optional("tariff", Text.Select(Beside), (y, v) => y with { Tariff = v }, "The utility's prices.")
        .Optional(
            "price_unit",
            Word([.. PriceTableOptions.Units]),
            (y, v) => y with { PriceUnit = v },
            "The unit of a table of prices."
        )
        .Shape;

    /// <summary>Reads the file, or the <c>year.yaml</c> of a folder.</summary>
    /// <exception cref="InputException">Every fault found, each with its line.</exception>
    public static YearOutline Read(string path)
    {
        Staging.Recover(path);
        var file = Locate(path);
        var reading = new Reading();
        var root = YamlParser.Parse(reading.Text(file, Limits.YamlBytes), new Origin(file, null));
        if (root.Keys is null || root.Find("trips") is not null)
            throw NoYear(file);
        FileFormat.Require(root);

        var entry = new Document(file, root, reading).Root;
        var outline = Shape.Read(entry) with { File = file };
        reading.Problems.ThrowIfAny();
        if (entry.Find(HolidaysKey) is { } holidays)
            outline = outline with { Holidays = Holidays(holidays, outline) };
        reading.Problems.ThrowIfAny();
        RequireDatesForEachDay(entry.Find(DaysKey)!, outline);
        reading.Problems.ThrowIfAny();
        return outline with { Notes = [.. reading.Notes, .. HolidaysOfOtherYears(outline)] };
    }

    private static IEnumerable<string> HolidaysOfOtherYears(YearOutline outline)
    {
        var others = outline.Holidays.Keys.Where(date => date.Year != outline.Year).Order().ToList();
        if (others.Count > 0)
            yield return Invariant($"These holidays are not in {outline.Year}, and are passed over: ")
                + $"{Wording.List(others.Select(date => Invariant($"{date:yyyy-MM-dd}")))}.";
    }

    private static string Locate(string path)
    {
        if (!Directory.Exists(path))
            return path;
        var file = Path.Combine(path, FileName);
        return File.Exists(file) ? file : throw NoYear(path);
    }

    private static InputException NoYear(string path) =>
        new(
            path,
            null,
            $"This is no {FileName}, nor a folder with one.",
            "import-gtfs --week writes one. By hand, give it 'year: 2027' and 'days: {weekday: FOLDER}'."
        );

    private static string Beside(string path, Entry entry) => entry.PathTo(path);

    private static int CalendarYear(int year, Entry entry)
    {
        if (year is < FirstYear or > LastYear && !entry.Document.IsUnread(entry.Path))
            entry.Report(Invariant($"year is {year}."), Invariant($"Give a year from {FirstYear} to {LastYear}."));
        return year;
    }

    private static string Zone(string name, Entry entry)
    {
        try
        {
            _ = new LocalZone(name);
        }
        catch (InputException error)
        {
            entry.Report(error.Problems[0].Cause, error.Problems[0].Remedy);
        }

        return name;
    }

    private static List<(string, string)> Days(Entry entry)
    {
        const string Remedy = "Write {weekday: FOLDER, saturday: FOLDER, sunday: FOLDER}, or some of them.";
        List<(string Name, string Path)> days = [];
        if (entry.Node.Keys?.Where(day => !day.Value.IsNull).ToList() is not [_, ..] given)
            return entry.Expected("a scenario for each day type", Remedy, days);

        foreach (var (key, node) in given)
        {
            var (day, name) = (entry.Child(key, node), key.ToLowerInvariant());
            if (!CanNameAFolder(name) || name == YearOutline.NoService)
                day.Report($"{Wording.Quote(key)} cannot name a day type.", "Use letters, digits, - and _.");
            else if (days.Exists(earlier => earlier.Name == name))
                day.Report($"The day type {Wording.Quote(name)} is given twice.", "Remove one.");
            else if (given.Exists(other => NamesItsPlan(other.Key, name)))
                day.Report(
                    $"{Wording.Quote(name)} is what a season's plan of another day type is called.",
                    "Put the season first, as in summer-weekday."
                );
            else
                days.Add((name, day.PathTo(Text.Read(day))));
        }

        return days;
    }

    private static bool NamesItsPlan(string dayType, string name)
    {
        var (cold, hot, mild) = YearOutline.Seasons;
        return new[] { cold, hot, mild }.Any(season =>
            name.Equals($"{dayType}-{season}", StringComparison.OrdinalIgnoreCase)
        );
    }

    /// <summary>Each day type's plans are written to a folder of its name.</summary>
    private static bool CanNameAFolder(string name) =>
        name.Length is > 0 and <= LongestDayName
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');

    private static Dictionary<DateOnly, string> Holidays(Entry entry, YearOutline outline)
    {
        Dictionary<DateOnly, string> holidays = [];
        var example = Invariant($"{outline.Year}-12-25");
        if (entry.Node.Keys is not { } given)
            return entry.Expected("a day type for each date", $"Write {{{example}: sunday}}.", holidays);

        string[] known = [.. outline.Days.Select(day => day.Name).Union(YearOutline.UsualNames), YearOutline.NoService];
        foreach (var (key, node) in given)
        {
            var holiday = entry.Child(key, node);
            var runs = (node.Text ?? "").Trim().ToLowerInvariant();
            if (key == LeapDay && !DateTime.IsLeapYear(outline.Year))
                continue;
            if (DateIn(key, outline.Year) is not { } date)
                holiday.Report(
                    $"The holiday {Wording.Quote(key)} is no date.",
                    $"Write it as {example}, or as 12-25 for any year."
                );
            else if (!known.Contains(runs))
                holiday.Report(
                    $"The holiday {key} runs {node.Describe()}, which is no day type.",
                    Wording.Suggest(runs, known)
                );
            else if (!holidays.TryAdd(date, runs))
                holiday.Report(Invariant($"The holiday {date:yyyy-MM-dd} is given twice."), "Remove one.");
        }

        return holidays;
    }

    private static DateOnly? DateIn(string text, int year)
    {
        var whole = text.Count(letter => letter == '-') == 1 ? Invariant($"{year}-{text}") : text;
        var isDate = DateOnly.TryParseExact(whole, "yyyy-M-d", CultureInfo.InvariantCulture, default, out var date);
        return isDate ? date : null;
    }

    /// <summary>
    /// A day type that never runs is most likely misspelt, which would leave its days without service.
    /// </summary>
    private static void RequireDatesForEachDay(Entry days, YearOutline outline)
    {
        var running = outline.Dates.Select(outline.DayTypeOn).ToHashSet();
        foreach (var (key, node) in days.Node.Keys!)
        {
            if (node.IsNull || running.Contains(key.ToLowerInvariant()))
                continue;
            var meant = Wording.Nearest(key, YearOutline.UsualNames.Except([key.ToLowerInvariant()]));
            days.Child(key, node)
                .Report(
                    $"No date runs the day type {Wording.Quote(key)}.",
                    meant is null ? "List its dates under holidays, or remove it." : $"Did you mean '{meant}'?"
                );
        }
    }
}
