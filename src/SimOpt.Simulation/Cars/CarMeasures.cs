using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Cars;

/// <summary>The measures of the cars, for one window or, under the metrics' names, for the whole day.</summary>
internal sealed class CarMeasures(TallyLayout layout, bool named)
{
    public Measure Arrived { get; } = layout.PerDay(MeasureKind.Amount, named ? Metric.CarsArrived : null);

    public Measure TurnedAway { get; } = layout.PerDay(MeasureKind.Count, named ? Metric.CarsTurnedAway : null);

    public Measure TurnedAwayShare { get; } = layout.Ratio(MeasureKind.Share, named ? Metric.TurnedAwayShare : null);

    public Measure Served { get; } = layout.PerDay(MeasureKind.Amount, named ? Metric.CarsServed : null);

    public Measure GaveUp { get; } = layout.PerDay(MeasureKind.Count, named ? Metric.CarsGaveUp : null);

    public Measure UnservedShare { get; } = layout.Ratio(MeasureKind.Share, named ? Metric.CarsUnservedShare : null);

    public Measure WaitMinutes { get; } = layout.Ratio(MeasureKind.Amount, named ? Metric.CarWaitMinutes : null);

    public Measure QueueLength { get; } = layout.Ratio(MeasureKind.Amount, named ? Metric.CarQueueLength : null);

    public Measure WaitingCost { get; } = layout.PerDay(MeasureKind.Amount, named ? Metric.CarWaitingCost : null);

    public Measure Revenue { get; } = layout.PerDay(MeasureKind.Amount, named ? Metric.CarRevenue : null);

    public Measure Utilization { get; } = layout.Ratio(MeasureKind.Fraction, named ? Metric.CarUtilization : null);

    public void Add(Tally tally, in CarCounts counts, CarDemand cars, int chargers)
    {
        tally.Add(Arrived, counts.Arrived);
        tally.Add(TurnedAway, counts.TurnedAway);
        tally.Add(TurnedAwayShare, counts.TurnedAway, counts.Arrived);
        tally.Add(Served, counts.Served);
        tally.Add(GaveUp, counts.GaveUp);
        tally.Add(UnservedShare, counts.TurnedAway + counts.GaveUp, counts.Arrived);
        tally.Add(WaitMinutes, counts.WaitedSeconds / 60, counts.Left);
        tally.Add(QueueLength, counts.QueueSeconds, counts.OpenSeconds);
        tally.Add(WaitingCost, counts.WaitedSeconds / 3600 * cars.WaitingPerHour);
        tally.Add(Revenue, counts.ChargedSeconds / 3600 * cars.PowerKw * cars.FeePerKwh);
        tally.Add(Utilization, counts.PluggedSeconds, counts.OpenSeconds * chargers);
    }
}
