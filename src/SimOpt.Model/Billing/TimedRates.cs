namespace SimOpt;

/// <summary>The rates of a tariff's periods, and the period into which each hour of the year falls.</summary>
/// <param name="Rates">A rate for each period.</param>
/// <param name="Weekdays">For each month, the period of each hour from Monday to Friday.</param>
/// <param name="Weekends">The same for Saturday and Sunday.</param>
internal sealed record TimedRates(IReadOnlyList<TieredRate> Rates, int[][] Weekdays, int[][] Weekends)
{
    /// <summary>One period, which costs nothing.</summary>
    public static TimedRates Free { get; } = ByMonth([new([new(Price: 0)])], new int[CalendarYear.Months]);

    /// <summary>Rates whose period depends on the month alone.</summary>
    public static TimedRates ByMonth(IReadOnlyList<TieredRate> rates, int[] periodOfMonth)
    {
        var schedule = Array.ConvertAll(periodOfMonth, period => Enumerable.Repeat(period, 24).ToArray());
        return new TimedRates(rates, schedule, schedule);
    }

    /// <summary>The period of each hour of a date.</summary>
    public int[] PeriodsOn(DateOnly date) =>
        (date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? Weekends : Weekdays)[date.Month - 1];

    /// <summary>The rate at a date's first hour, which is the month's where periods depend on nothing else.</summary>
    public TieredRate RateOn(DateOnly date) => Rates[PeriodsOn(date)[0]];

    /// <summary>
    /// The unbroken stretches of a date that lie in one period. The evening and the morning are one, if they share it.
    /// </summary>
    public List<(ClockSpan Hours, int Period)> Stretches(DateOnly date)
    {
        var periods = PeriodsOn(date);
        var starts = Enumerable
            .Range(0, 24)
            .Where(hour => periods[hour] != periods[(hour + 23) % 24])
            .DefaultIfEmpty()
            .ToList();
        var ends = starts.Skip(1).Append(starts[0] + 24);
        return [.. starts.Zip(ends, (from, to) => (new ClockSpan(new(from * 3600), new(to * 3600)), periods[from]))];
    }
}
