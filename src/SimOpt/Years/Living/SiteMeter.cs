using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// One site's meter through one simulated year. It bills by the year's tariff, or else by each day type's own prices.
/// </summary>
internal sealed class SiteMeter(ServiceYear year, string siteId)
{
    private readonly MeterLoad load = year.Tariff?.NewLoad() ?? new(year.Outline.Year, YearTariff.UsualWindowMinutes);
    private readonly double[] energyCost = new double[CalendarYear.Months];
    private readonly double[] demandCost = new double[CalendarYear.Months];

    /// <summary>The memory that it takes.</summary>
    public long Bytes => (long)sizeof(double) * year.Days * CalendarYear.MinutesPerDay / load.StepMinutes;

    /// <summary>
    /// Adds what a date's service drew. What it drew after midnight belongs to the next date's month.
    /// </summary>
    public void Add(DateOnly date, Scenario scenario, PlayedDay day)
    {
        var site = 0;
        while (scenario.Sites[site].Id != siteId)
            site++;
        foreach (var draw in day.Loads[site])
            load.Add(date, draw.From, draw.To, draw.Kw);
        if (year.Tariff is not null)
            return;

        var prices = scenario.Sites[site].Tariff ?? scenario.Tariff;
        foreach (var draw in day.Loads[site])
            AddEnergyCost(date, draw.From, draw.To, draw.Kw, prices);
        demandCost[date.Month - 1] += day.DemandChargeAt(site);
    }

    public MonthlyBill[] Bill() =>
        year.Tariff?.Bill(load) ?? [.. Enumerable.Range(1, CalendarYear.Months).Select(OwnBill)];

    private void AddEnergyCost(DateOnly date, double from, double to, double kw, DailyProfile prices)
    {
        while (from < to)
        {
            var daysLater = (int)Math.Floor(from / ClockTime.SecondsPerDay);
            var until = Math.Min(to, (daysLater + 1.0) * ClockTime.SecondsPerDay);
            energyCost[date.AddDays(daysLater).Month - 1] += kw * (until - from) / 3600 * prices.Mean(from, until);
            from = until;
        }
    }

    private MonthlyBill OwnBill(int month)
    {
        var (kwh, mostInStep) = (0.0, 0.0);
        foreach (var date in CalendarYear.Dates(year.Outline.Year, month))
        {
            foreach (var stepKwh in load.On(date))
                (kwh, mostInStep) = (kwh + stepKwh, Math.Max(mostInStep, stepKwh));
        }

        return new MonthlyBill(
            month,
            kwh,
            PeakKw: mostInStep * 60 / load.StepMinutes,
            MonthlyBill.ToCents(energyCost[month - 1]),
            MonthlyBill.ToCents(demandCost[month - 1]),
            FixedCost: 0
        );
    }
}
