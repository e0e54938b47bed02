namespace SimOpt;

/// <summary>
/// A utility's schedule of rates: energy and demand by period and tier, with fixed and least charges.
/// </summary>
internal sealed class UtilityTariff : YearTariff
{
    /// <summary>The price of a kWh. Tiers are reached by the month's kWh in all periods together.</summary>
    public TimedRates Energy { get; init; } = TimedRates.Free;

    /// <summary>For each month from January, what is added to the price of every kWh.</summary>
    public IReadOnlyList<double> FuelAdjustments { get; init; } = new double[CalendarYear.Months];

    /// <summary>The price of the month's peak within each period.</summary>
    public TimedRates TimedDemand { get; init; } = TimedRates.Free;

    /// <summary>The price of the month's billed demand. Its periods depend on the month alone.</summary>
    public TimedRates FlatDemand { get; init; } = TimedRates.Free;

    public Ratchet? Ratchet { get; init; }

    public StandingCharge Fixed { get; init; }

    /// <summary>The least that a month's bill, and a year's bills together, come to; none where it is 0.</summary>
    public StandingCharge Least { get; init; }

    protected override int StepMinutes => CommonStep(WindowMinutes, 60);

    public override MonthlyBill[] Bill(MeterLoad load)
    {
        var readings = Enumerable.Range(1, CalendarYear.Months).Select(month => Read(load, month)).ToList();
        var peaksKw = readings.ConvertAll(reading => reading.PeakKwByPeriod.Max());
        var bills = readings
            .Select(reading => Bill(reading, Ratchet?.BilledKw(reading.Month, peaksKw) ?? peaksKw[reading.Month - 1]))
            .ToArray();
        bills[^1] = ToppedUp(bills[^1], Least.PerYear, paid: bills.Sum(bill => bill.Total));
        return bills;
    }

    public override DailyTariff DailyForm(
        IReadOnlyCollection<DateOnly> dates,
        int firstHour = 0,
        MonthlyUse use = default
    )
    {
        double EnergyPrice(DateOnly date, int minute) =>
            Energy.Rates[Energy.PeriodsOn(date)[minute / 60]].Marginal(use.Kwh, DaysInMonth(date), use.PeakKw)
            + FuelAdjustments[date.Month - 1];

        var flat = dates.Average(date =>
            FlatDemand.RateOn(date).Marginal(use.PeakKw, DaysInMonth(date)) / DaysInMonth(date)
        );
        var byHours = dates
            .SelectMany(date => DailyDemandCharges(date, use.PeakKw))
            .GroupBy(charge => charge.Hours)
            .Select(alike => (Hours: alike.Key, PerKwDay: alike.Sum(charge => charge.PerKwDay) / dates.Count))
            .Where(charge => charge.PerKwDay > 0)
            .OrderBy(charge => (charge.Hours.From, charge.Hours.To))
            .ToLookup(charge => charge.Hours.Duration == TimeSpan.FromDays(1));
        var allDay = flat + byHours[true].Sum(charge => charge.PerKwDay);
        return new DailyTariff(
            MeanPrices(dates, firstHour, EnergyPrice),
            Math.Max(0, allDay),
            [.. byHours[false]],
            WindowMinutes
        );
    }

    private static int DaysInMonth(DateOnly date) => DateTime.DaysInMonth(date.Year, date.Month);

    private static MonthlyBill ToppedUp(MonthlyBill bill, double least, double paid) =>
        least > 0 && paid < least ? bill with { FixedCost = MonthlyBill.ToCents(bill.FixedCost + least - paid) } : bill;

    /// <summary>
    /// Each period's monthly price, shared among the days of the month that have the period. Where a period has two
    /// stretches in a day, each bears the whole price, since either may set the peak.
    /// </summary>
    private IEnumerable<(ClockSpan Hours, double PerKwDay)> DailyDemandCharges(DateOnly date, double peakKw)
    {
        foreach (var (hours, period) in TimedDemand.Stretches(date))
        {
            var daysWithPeriod = CalendarYear
                .Dates(date.Year, date.Month)
                .Count(day => TimedDemand.PeriodsOn(day).Contains(period));
            yield return (hours, TimedDemand.Rates[period].Marginal(peakKw, DaysInMonth(date)) / daysWithPeriod);
        }
    }

    private MeterReading Read(MeterLoad load, int month)
    {
        var kwh = new double[Energy.Rates.Count];
        var peakKw = new double[TimedDemand.Rates.Count];
        var stepMinutes = StepMinutes;
        foreach (var date in CalendarYear.Dates(Year, month))
        {
            var dayKwh = load.On(date);
            var (energyPeriods, demandPeriods) = (Energy.PeriodsOn(date), TimedDemand.PeriodsOn(date));
            for (var step = 0; step < dayKwh.Length; step++)
                kwh[energyPeriods[step * stepMinutes / 60]] += dayKwh[step];
            for (var window = 0; window < CalendarYear.MinutesPerDay / WindowMinutes; window++)
            {
                var period = demandPeriods[window * WindowMinutes / 60];
                peakKw[period] = Math.Max(peakKw[period], WindowKw(dayKwh, window));
            }
        }

        return new MeterReading(month, kwh, peakKw);
    }

    private MonthlyBill Bill(MeterReading reading, double billedKw)
    {
        var first = new DateOnly(Year, reading.Month, 1);
        var days = DaysInMonth(first);
        var kwh = reading.KwhByPeriod.Sum();

        // Each period has the same share of every tier as it has of the month's energy.
        double EnergyCost(TieredRate rate, double periodKwh) =>
            periodKwh > 0 ? rate.Cost(kwh, days, billedKw) * periodKwh / kwh : 0;
        var energy = Energy.Rates.Zip(reading.KwhByPeriod, EnergyCost).Sum() + kwh * FuelAdjustments[reading.Month - 1];
        var timedDemand = TimedDemand.Rates.Zip(reading.PeakKwByPeriod, (rate, kw) => rate.Cost(kw, days)).Sum();
        var flatDemand = FlatDemand.RateOn(first).Cost(billedKw, days);

        var bill = new MonthlyBill(
            reading.Month,
            kwh,
            reading.PeakKwByPeriod.Max(),
            MonthlyBill.ToCents(energy),
            MonthlyBill.ToCents(timedDemand + flatDemand),
            MonthlyBill.ToCents(Fixed.WithinMonth(days) + Fixed.PerYear / CalendarYear.Months)
        );
        return ToppedUp(bill, Least.WithinMonth(days), paid: bill.Total);
    }

    /// <summary>A month's kWh in each period of the energy rates, and its peak in each of the demand rates.</summary>
    private sealed record MeterReading(int Month, double[] KwhByPeriod, double[] PeakKwByPeriod);
}
