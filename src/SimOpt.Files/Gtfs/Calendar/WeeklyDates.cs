namespace SimOpt.Files;

/// <summary>One day of the week, in a number of weeks that follow each other.</summary>
internal readonly record struct WeeklyDates(DateOnly First, int Count)
{
    public const int Week = 7;

    public DateOnly Last => First.AddDays(Week * (Count - 1));

    public DayOfWeek Day => First.DayOfWeek;

    public bool IsWeekend => Day is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>Those of its dates that lie from one day number to another; perhaps none.</summary>
    public WeeklyDates Within(int firstDay, int lastDay)
    {
        var weeksBefore = Math.Max(0, firstDay - First.DayNumber + Week - 1) / Week;
        var weeksAfter = Math.Max(0, Last.DayNumber - lastDay + Week - 1) / Week;
        var count = Count - weeksBefore - weeksAfter;
        return count > 0 ? new WeeklyDates(First.AddDays(Week * weeksBefore), count) : this with { Count = 0 };
    }

    public IEnumerable<DateOnly> Dates()
    {
        for (var week = 0; week < Count; week++)
            yield return First.AddDays(Week * week);
    }
}
