using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Cars;

/// <summary>What is counted of the cars at one station.</summary>
internal sealed class CarLedger
{
    /// <summary>
    /// Waits are counted by their square root, which resolves short ones finely and still reaches a day and more.
    /// </summary>
    private const double RootMinuteStep = 0.02;
    private const int WaitMarks = 2000;
    private const int LongestQueueCounted = 1000;

    private static readonly double[] WholePercents = [.. Enumerable.Range(0, 100).Select(percent => percent / 100.0)];

    private readonly CarMeasures whole;
    private readonly (CarMeasures Measures, Histogram Waits, Histogram Lengths)[] windows;

    public CarLedger(TallyLayout layout, CarMeasures whole, Site site, int chargers, CarPeriod[] periods, int? bandDays)
    {
        (this.whole, Site, Chargers, Periods) = (whole, site, chargers, periods);

        // Cars that lose their charger wait on top of those in the queue's places.
        var lengths = (int)Math.Min(LongestQueueCounted, (long)Cars.QueuePlaces + chargers) + 1;
        windows =
        [
            .. periods.Select(_ =>
                (
                    new CarMeasures(layout, named: false),
                    new Histogram(layout, 0, RootMinuteStep, WaitMarks),
                    new Histogram(layout, 0, 1, lengths)
                )
            ),
        ];
        Minutes = bandDays is { } days
            ? new CarMinuteLedger(layout, site, chargers, periods[0].From, periods[^1].To, days)
            : null;
    }

    public Site Site { get; }

    public CarDemand Cars => Site.Cars!;

    public int Chargers { get; }

    public CarPeriod[] Periods { get; }

    /// <summary>Null without traces.</summary>
    public CarMinuteLedger? Minutes { get; }

    /// <summary>The distributions over all windows of some stations; null if there are none.</summary>
    public static QueueSpread? Spread(IEnumerable<CarLedger> stations, Tally tally) =>
        stations.SelectMany(station => station.windows).ToList() is { Count: > 0 } all
            ? Spread(
                Distribution.Pool([.. all.Select(w => w.Waits.Read(tally))]),
                Distribution.Pool([.. all.Select(w => w.Lengths.Read(tally))])
            )
            : null;

    public void AddWait(Tally tally, in Car car)
    {
        windows[car.Period].Waits.Add(tally, Math.Sqrt(car.WaitedSeconds / 60));
        Minutes?.AddWait(tally, car);
    }

    public void AddQueue(Tally tally, int period, int length, double fromSeconds, double toSeconds)
    {
        windows[period].Lengths.Add(tally, length, toSeconds - fromSeconds);
        if (length > 0)
            Minutes?.Queue.Level(tally, fromSeconds, toSeconds, length, length);
    }

    public void AddDay(Tally tally, int period, in CarCounts counts)
    {
        whole.Add(tally, counts, Cars, Chargers);
        windows[period].Measures.Add(tally, counts, Cars, Chargers);
    }

    public IEnumerable<SimulatedWindow> Read(Tally tally) =>
        Periods.Zip(windows, (period, window) => new SimulatedWindow
            {
                Site = Site.Id,
                From = period.Window.From,
                To = period.Window.To,
                Arrived = tally.Figure(window.Measures.Arrived),
                TurnedAway = tally.Figure(window.Measures.TurnedAway),
                TurnedAwayShare = tally.Figure(window.Measures.TurnedAwayShare),
                Served = tally.Figure(window.Measures.Served),
                WaitMinutes = tally.Figure(window.Measures.WaitMinutes),
                QueueLength = tally.Figure(window.Measures.QueueLength),
                Utilization = tally.Figure(window.Measures.Utilization),
                WaitingCost = tally.Figure(window.Measures.WaitingCost),
                Revenue = tally.Figure(window.Measures.Revenue),
                Spread = Spread(window.Waits.Read(tally), window.Lengths.Read(tally)),
            });

    private static QueueSpread Spread(Distribution rootWaits, Distribution lengths)
    {
        double[] waits = [.. rootWaits.Quantiles(WholePercents).Select(root => Math.Round(root * root, 2))];
        return new QueueSpread
        {
            WaitMinutes = new Percentiles(waits[50], waits[90], waits[95], waits[99]),
            QueueLength = new Percentiles(
                lengths.Quantile(0.5),
                lengths.Quantile(0.9),
                lengths.Quantile(0.95),
                lengths.Quantile(0.99)
            ),
            QueueLengthShares =
                lengths.Total > 0
                    ? [.. lengths.Weights.Take((int)lengths.Greatest + 1).Select(time => time / lengths.Total)]
                    : [1],
            WaitQuantiles = waits,
        };
    }
}
