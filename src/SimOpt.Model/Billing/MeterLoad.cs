namespace SimOpt;

/// <summary>
/// The energy that passes one meter in each step of a year. The year is taken to repeat, so what is drawn after the
/// last midnight of December counts in January.
/// </summary>
/// <param name="year">The year.</param>
/// <param name="stepMinutes">The length of a step, which divides an hour.</param>
internal sealed class MeterLoad(int year, int stepMinutes)
{
    private readonly double[] kwh = new double[CalendarYear.Days(year) * (CalendarYear.MinutesPerDay / stepMinutes)];

    public int StepMinutes => stepMinutes;

    private int StepsPerDay => CalendarYear.MinutesPerDay / stepMinutes;

    /// <summary>Adds a steady draw between two moments, in seconds from a date's midnight.</summary>
    public void Add(DateOnly date, double fromSeconds, double toSeconds, double kw)
    {
        var stepSeconds = stepMinutes * 60.0;
        var midnight = CalendarYear.DayIndex(year, date) * StepsPerDay;
        for (var step = (int)Math.Floor(fromSeconds / stepSeconds); step * stepSeconds < toSeconds; step++)
        {
            var seconds = Math.Min(toSeconds, (step + 1) * stepSeconds) - Math.Max(fromSeconds, step * stepSeconds);
            kwh[CalendarYear.Wrap(midnight + step, kwh.Length)] += kw * seconds / 3600;
        }
    }

    /// <summary>Adds the mean draw of each minute, the first of which is counted from a date's midnight.</summary>
    public void AddMinutes(DateOnly date, int firstMinute, ReadOnlySpan<double> kwByMinute)
    {
        var start = CalendarYear.DayIndex(year, date) * CalendarYear.MinutesPerDay + firstMinute;
        for (var minute = 0; minute < kwByMinute.Length; minute++)
        {
            if (kwByMinute[minute] != 0)
                kwh[CalendarYear.Wrap(start + minute, kwh.Length * stepMinutes) / stepMinutes] +=
                    kwByMinute[minute] / 60;
        }
    }

    public void Clear() => Array.Clear(kwh);

    /// <summary>The kWh in each step of a date of the year.</summary>
    public ReadOnlySpan<double> On(DateOnly date) =>
        kwh.AsSpan(CalendarYear.DayIndex(year, date) * StepsPerDay, StepsPerDay);
}
