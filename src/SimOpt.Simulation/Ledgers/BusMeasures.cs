namespace SimOpt.Simulation;

/// <summary>The metrics of the buses.</summary>
internal sealed class BusMeasures(TallyLayout layout, Dispatch dispatch)
{
    private readonly Measure onTime = layout.Ratio(MeasureKind.Share, Metric.OnTimeShare);
    private readonly Measure delay = layout.Ratio(MeasureKind.Amount, Metric.DelayMinutes);
    private readonly Measure cancelled = layout.PerDay(MeasureKind.Count, Metric.CancelledTrips);
    private readonly Measure clean = layout.PerDay(MeasureKind.ShareOfDays, Metric.CleanDayShare);
    private readonly Measure lowestSoc = layout.PerDay(MeasureKind.Fraction, Metric.LowestSoc);
    private readonly Measure belowFloor = layout.PerDay(MeasureKind.Count, Metric.VehiclesBelowFloor);
    private readonly Measure energy = layout.PerDay(MeasureKind.Amount, Metric.EnergyKwh);
    private readonly Measure electricity = layout.PerDay(MeasureKind.Signed, Metric.ElectricityCost);
    private readonly Measure peak = layout.PerDay(MeasureKind.Amount, Metric.PeakKw);
    private readonly Measure nightShortfall = layout.PerDay(MeasureKind.Amount, Metric.NightShortfallKwh);
    private readonly Measure passengersLeft = layout.PerDay(MeasureKind.Amount, Metric.PassengersLeft);
    private readonly Measure? interventions =
        dispatch == Dispatch.Responsive ? layout.PerDay(MeasureKind.Count, Metric.Interventions) : null;

    public void AddElectricity(Tally tally, double cost) => tally.Add(electricity, cost);

    public void AddDay(ServiceDay day, double nightShortfallKwh)
    {
        var tally = day.Tally;
        var (cancelledTrips, delaySeconds) = AddTrips(day);
        var (failed, shortfallKwh, soc) = (0, 0.0, 1.0);
        for (var i = 0; i < day.Vehicles.Length; i++)
        {
            var battery = day.Vehicles[i].Battery;
            shortfallKwh += day.Ledger.Vehicles[i].AddDay(tally, day.Vehicles[i]);
            (failed, soc) = (failed + (battery.FailedOn is null ? 0 : 1), Math.Min(soc, battery.LowestSoc));
            tally.Add(energy, battery.UsedKwh);
        }

        tally.Add(cancelled, cancelledTrips);
        tally.Add(clean, cancelledTrips + failed == 0 ? 1 : 0);
        tally.Add(lowestSoc, soc);
        tally.Add(belowFloor, failed);
        tally.Add(peak, day.Meter.PeakKw);
        tally.Add(nightShortfall, nightShortfallKwh);
        if (interventions is { } changes)
            tally.Add(changes, day.Interventions);
        tally.Rank(cancelledTrips, shortfallKwh, delaySeconds > 0 ? delaySeconds : -soc);
    }

    private (int Cancelled, double DelaySeconds) AddTrips(ServiceDay day)
    {
        var outcomes = day.Departures.Outcomes;
        var (punctual, left, arrived, delaySeconds, passengers) = (0, 0, 0, 0.0, 0.0);
        var lateAfter = day.Schedule.LateAfterSeconds;
        for (var i = 0; i < outcomes.Length; i++)
        {
            ref readonly var outcome = ref outcomes[i];
            var isOnTime = outcome.Arrived && outcome.DelaySeconds <= lateAfter;
            day.Ledger.Trips[i].AddDay(day.Tally, outcome, isOnTime);
            punctual += isOnTime ? 1 : 0;
            left += outcome.Left ? 1 : 0;
            arrived += outcome.Arrived ? 1 : 0;
            delaySeconds += outcome.DelaySeconds;
            passengers += outcome.PassengersLeft;
        }

        day.Tally.Add(onTime, punctual, outcomes.Length);
        day.Tally.Add(delay, delaySeconds / 60, left);
        day.Tally.Add(passengersLeft, passengers);
        return (outcomes.Length - arrived, delaySeconds);
    }
}
