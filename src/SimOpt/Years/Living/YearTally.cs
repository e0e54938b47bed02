using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>Adds up simulated years.</summary>
internal sealed class YearTally
{
    private const int DaysInWeek = 7;

    private readonly ServiceYear year;
    private readonly Roster roster;
    private readonly List<string> meters;
    private readonly bool varies;
    private readonly BlockTally blocks;

    /// <summary>The years without their days, which are large.</summary>
    private readonly List<YearRecord> totals = [];
    private readonly Sample onTime;
    private readonly Sample clean;
    private readonly (Sample Clean, Sample BoughtKwh)[] dates;

    /// <param name="year">The year.</param>
    /// <param name="roster">Its plans, date by date.</param>
    /// <param name="meters">The sites that are billed.</param>
    /// <param name="mergesSeasons">Whether a vehicle's name means the same block in all plans of its day type.</param>
    public YearTally(ServiceYear year, Roster roster, List<string> meters, bool mergesSeasons)
    {
        (this.year, this.roster, this.meters, varies) = (year, roster, meters, year.Varies);
        blocks = new BlockTally(roster, mergesSeasons, varies);
        onTime = new Sample(MeasureKind.Share, varies);
        clean = new Sample(MeasureKind.ShareOfDays, varies);
        dates =
        [
            .. roster.Dates.Select(_ =>
                (new Sample(MeasureKind.ShareOfDays, varies), new Sample(MeasureKind.Amount, varies))
            ),
        ];
    }

    public int Years => totals.Count;

    public void Add(YearRecord record)
    {
        // Days hang together through their batteries, so the shares take a week as one observation.
        foreach (var week in record.Days.Chunk(DaysInWeek).Select(days => days.OfType<YearRecord.Day>().ToList()))
        {
            onTime.Add(week.Sum(day => day.OnTimeTrips), week.Sum(day => day.Trips));
            clean.Add(week.Count(day => day.IsClean), week.Count);
        }

        foreach (var (samples, day) in dates.Zip(record.Days))
        {
            samples.Clean.Add(day is { IsClean: false } ? 0 : 1);
            samples.BoughtKwh.Add(day?.BoughtKwh ?? 0);
        }

        blocks.Add(record);
        Array.Clear(record.Days);
        totals.Add(record);
    }

    public YearFigures Read()
    {
        var shares = new Dictionary<string, Figure>
        {
            [Metric.OnTimeShare] = onTime.Figure,
            [Metric.CleanDayShare] = clean.Figure,
        };
        var months = Enumerable.Range(0, CalendarYear.Months).ToList();
        return new YearFigures
        {
            Years = Years,
            OnTimeShare = onTime.Figure,
            CleanDayShare = clean.Figure,
            Targets = Targets.Judge(year.Reliability, shares, isCertain: !varies),
            BoughtKwh = Amount(record => record.Bills.Sum(meter => meter.Sum(bill => bill.EnergyKwh))),
            Bill = Money(WholeBill),
            Fuel = Amount(record => record.Fuel),
            FuelCost = Money(record => record.FuelCost),
            Co2Kg = Amount(record => record.Co2Kg),
            Strandings = Sample.Mean(totals.Select(record => (double)record.Strandings), MeasureKind.Count, varies),
            ShortStarts = Sample.Mean(totals.Select(record => (double)record.ShortStarts), MeasureKind.Count, varies),
            PeakKw = meters
                .Index()
                .ToDictionary(
                    meter => meter.Item,
                    meter => Amount(record => record.Bills[meter.Index].Max(bill => bill.PeakKw))
                ),
            Bills = [.. months.SelectMany(month => meters.Select((_, meter) => Bill(meter, month)))],
            MonthlyBills = months.ConvertAll(month => Money(record => record.Bills.Sum(meter => meter[month].Total))),
            Dates = [.. roster.Dates.Select(Date)],
            Blocks = blocks.Read(),
            YearlyBills = totals.ConvertAll(WholeBill),
        };
    }

    private static double WholeBill(YearRecord record) => record.Bills.Sum(meter => meter.Sum(bill => bill.Total));

    private Figure Amount(Func<YearRecord, double> value) =>
        Sample.Mean(totals.Select(value), MeasureKind.Amount, varies);

    /// <summary>Prices may be negative, and so may a bill.</summary>
    private Figure Money(Func<YearRecord, double> value) =>
        Sample.Mean(totals.Select(value), MeasureKind.Signed, varies);

    private DateFigures Date(DateOnly date, int place) =>
        new(
            date,
            roster.PlanOn(place),
            year.Weather?.MeanOn(date),
            dates[place].Clean.Figure,
            dates[place].BoughtKwh.Figure
        );

    private SiteBill Bill(int meter, int month) =>
        new()
        {
            Site = meters[meter],
            Month = month + 1,
            EnergyKwh = Amount(record => record.Bills[meter][month].EnergyKwh),
            PeakKw = Amount(record => record.Bills[meter][month].PeakKw),
            EnergyCost = Money(record => record.Bills[meter][month].EnergyCost),
            DemandCost = Money(record => record.Bills[meter][month].DemandCost),
            FixedCost = Money(record => record.Bills[meter][month].FixedCost),
            Total = Money(record => record.Bills[meter][month].Total),
        };
}
