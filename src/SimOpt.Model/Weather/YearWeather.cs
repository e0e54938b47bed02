namespace SimOpt;

/// <summary>The air temperature in each hour of a calendar year, which is taken to repeat.</summary>
/// <param name="year">The year.</param>
/// <param name="hourlyCelsius">24 temperatures for each date, from 1 January.</param>
internal sealed class YearWeather(int year, double[] hourlyCelsius)
{
    public int Year => year;

    /// <summary>The temperature in an hour that is counted from a date's midnight, and may lie outside it.</summary>
    public double At(DateOnly date, int hour) =>
        hourlyCelsius[CalendarYear.Wrap(CalendarYear.DayIndex(year, date) * 24 + hour, hourlyCelsius.Length)];

    public double MeanOn(DateOnly date) => Enumerable.Range(0, 24).Average(hour => At(date, hour));

    /// <summary>The 24 hours from an hour of a date, so that earlier hours of the clock are the next date's.</summary>
    public DailyProfile On(DateOnly date, int firstHour = 0) =>
        new(Enumerable.Range(firstHour, 24).Select(hour => new DailyStep(new ClockTime(hour * 3600), At(date, hour))));
}
