namespace SimOpt;

/// <summary>Counts through a calendar year in which every date has the 24 hours of the local clock.</summary>
internal static class CalendarYear
{
    public const int Months = 12;
    public const int MinutesPerDay = 24 * 60;

    public static int Days(int year) => DateTime.IsLeapYear(year) ? 366 : 365;

    /// <summary>The days from 1 January of the year to a date, which may lie in another year.</summary>
    public static int DayIndex(int year, DateOnly date) => date.DayNumber - new DateOnly(year, 1, 1).DayNumber;

    public static IEnumerable<DateOnly> Dates(int year) =>
        Enumerable.Range(0, Days(year)).Select(new DateOnly(year, 1, 1).AddDays);

    public static IEnumerable<DateOnly> Dates(int year, int month) =>
        Enumerable.Range(0, DateTime.DaysInMonth(year, month)).Select(new DateOnly(year, month, 1).AddDays);

    /// <summary>The same day and month in another year, with 28 February for a leap day that it lacks.</summary>
    public static DateOnly SameDayIn(int year, DateOnly date) => date.AddYears(year - date.Year);

    /// <summary>A place in a cycle: the one after the last is the first, and the reverse.</summary>
    public static int Wrap(int index, int count) => (index % count + count) % count;
}
