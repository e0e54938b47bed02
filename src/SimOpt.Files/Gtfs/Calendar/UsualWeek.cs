namespace SimOpt.Files;

/// <summary>
/// The dates that stand for a feed's weekdays, Saturdays and Sundays, and the holidays of their year.
/// </summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Days">The day types that have service, each with its date; no date if the feed has no calendar.</param>
/// <param name="Holidays">
/// The dates that run another day type than their own, with its name; null for no service.
/// </param>
internal sealed record UsualWeek(
    int Year,
    IReadOnlyList<(string Kind, DateOnly? Date)> Days,
    IReadOnlyList<(DateOnly Date, string? Kind)> Holidays
)
{
    public const string Weekday = YearOutline.Weekday;

    public static IReadOnlyList<string> Kinds { get; } = [Weekday, "saturday", "sunday"];

    /// <summary>Whether the feed has no calendar, so that its one day stands for every date.</summary>
    public bool IsOneDay { get; init; }

    /// <summary>The zone of the agency's clocks; null if the feed names none that is known.</summary>
    public string? TimeZone { get; init; }

    /// <summary>
    /// The days from Monday to Friday whose usual number of trips is far from the weekday's, each with that number.
    /// </summary>
    public IReadOnlyList<(DayOfWeek Day, long Runs)> OddWeekdays { get; init; } = [];

    public static string KindOf(DayOfWeek day) =>
        day switch
        {
            DayOfWeek.Saturday => Kinds[1],
            DayOfWeek.Sunday => Kinds[2],
            _ => Weekday,
        };
}
