namespace SimOpt.Files;

/// <summary>One day of the week, in a number of weeks that follow each other.</summary>
internal readonly record struct WeeklyDates(DateOnly First, int Count)
{
    public const int Week = 7;

    public DateOnly Last => First.AddDays(Week * (Count - 1));

    public DayOfWeek Day => First.DayOfWeek;

    public bool IsWeekend => Day is DayOfWeek.Saturday or DayOfWeek.Sunday;

    public IEnumerable<DateOnly> Dates()
    {
        for (var week = 0; week < Count; week++)
            yield return First.AddDays(Week * week);
    }
}
