namespace SimOpt;

/// <summary>A price of energy for each step of the year, as a day-ahead market sets it, and no other charge.</summary>
/// <param name="stepMinutes">The length of a step, which divides the demand window.</param>
/// <param name="prices">For each date from 1 January, the price of a kWh in each of its steps.</param>
internal sealed class DatedPrices(int stepMinutes, double[][] prices) : YearTariff
{
    protected override int StepMinutes => stepMinutes;

    public override MonthlyBill[] Bill(MeterLoad load) =>
        [.. Enumerable.Range(1, CalendarYear.Months).Select(month => Bill(load, month))];

    public override DailyTariff DailyForm(
        IReadOnlyCollection<DateOnly> dates,
        int firstHour = 0,
        MonthlyUse use = default
    )
    {
        var mean = MeanPrices(dates, firstHour, (date, minute) => prices[date.DayOfYear - 1][minute / stepMinutes]);
        return new DailyTariff(mean, PerKwDay: 0, Timed: [], WindowMinutes);
    }

    private MonthlyBill Bill(MeterLoad load, int month)
    {
        var (kwh, peakKw, cost) = (0.0, 0.0, 0.0);
        foreach (var date in CalendarYear.Dates(Year, month))
        {
            var dayKwh = load.On(date);
            var dayPrices = prices[date.DayOfYear - 1];
            for (var step = 0; step < dayKwh.Length; step++)
            {
                kwh += dayKwh[step];
                cost += dayKwh[step] * dayPrices[step];
            }

            for (var window = 0; window < CalendarYear.MinutesPerDay / WindowMinutes; window++)
                peakKw = Math.Max(peakKw, WindowKw(dayKwh, window));
        }

        return new MonthlyBill(month, kwh, peakKw, MonthlyBill.ToCents(cost), DemandCost: 0, FixedCost: 0);
    }
}
