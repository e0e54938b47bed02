namespace SimOpt;

/// <summary>What <c>year.yaml</c> says. Its paths lead from the working directory.</summary>
internal sealed record YearOutline
{
    public const string Weekday = "weekday";

    /// <summary>What a holiday runs if it has no service.</summary>
    public const string NoService = "none";

    /// <summary>The names that bring a day type its dates, without any holiday.</summary>
    public static IReadOnlyList<string> UsualNames { get; } = [Weekday, .. Enum.GetValues<DayOfWeek>().Select(NameOf)];

    /// <summary>The seasons whose names may follow a day type's in the name of a plan.</summary>
    public static (string Cold, string Hot, string Mild) Seasons => ("winter", "summer", "mild");

    /// <summary>The file itself.</summary>
    public string File { get; init; } = "";

    public string Name { get; init; } = "";

    public int Year { get; init; }

    /// <summary>Each day type's name and the path of its scenario, as they were listed.</summary>
    public IReadOnlyList<(string Name, string Path)> Days { get; init; } = [];

    /// <summary>The dates that run another day type than their day of the week, with its name.</summary>
    public IReadOnlyDictionary<DateOnly, string> Holidays { get; init; } = new Dictionary<DateOnly, string>();

    /// <summary>The zone whose clocks the timetables follow; null if the clocks never change.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The path of the hourly temperatures; null for those of the scenarios.</summary>
    public string? Weather { get; init; }

    /// <summary>The path of the tariff; null for those of the scenarios.</summary>
    public string? Tariff { get; init; }

    /// <summary>The unit of a table of prices whose header names none.</summary>
    public string? PriceUnit { get; init; }

    /// <summary>What the reader had to infer or pass over, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Every date of the year, in order.</summary>
    public IEnumerable<DateOnly> Dates => CalendarYear.Dates(Year);

    /// <summary>The name of the day type that runs on a date, even in another year; null if nothing runs.</summary>
    public string? DayTypeOn(DateOnly date)
    {
        var name = Holidays.GetValueOrDefault(date) ?? NameOf(date.DayOfWeek);
        var isWorkingDay = UsualNames.Contains(name) && name is not ("saturday" or "sunday");
        if (Has(name))
            return name;
        return isWorkingDay && Has(Weekday) ? Weekday : null;
    }

    private static string NameOf(DayOfWeek day) => day.ToString().ToLowerInvariant();

    private bool Has(string name) => Days.Any(day => day.Name == name);
}
