namespace SimOpt.Simulation;

/// <summary>The metrics of the buses.</summary>
internal sealed class BusMeasures(TallyLayout layout, Scenario scenario)
{
    private readonly PunctualityLedger punctuality = new(layout, scenario);
    private readonly Measure clean = layout.PerDay(MeasureKind.ShareOfDays, Metric.CleanDayShare);
    private readonly Measure lowestSoc = layout.PerDay(MeasureKind.Fraction, Metric.LowestSoc);
    private readonly Measure belowFloor = layout.PerDay(MeasureKind.Count, Metric.VehiclesBelowFloor);
    private readonly Measure energy = layout.PerDay(MeasureKind.Amount, Metric.EnergyKwh);
    private readonly Measure electricity = layout.PerDay(MeasureKind.Signed, Metric.ElectricityCost);
    private readonly Measure peak = layout.PerDay(MeasureKind.Amount, Metric.PeakKw);
    private readonly Measure nightShortfall = layout.PerDay(MeasureKind.Amount, Metric.NightShortfallKwh);
    private readonly Measure passengersLeft = layout.PerDay(MeasureKind.Amount, Metric.PassengersLeft);
    private readonly Measure? interventions =
        scenario.Dispatch == Dispatch.Responsive ? layout.PerDay(MeasureKind.Count, Metric.Interventions) : null;

    public void AddElectricity(Tally tally, double cost) => tally.Add(electricity, cost);

    public void AddDay(ServiceDay day, double nightShortfallKwh)
    {
        var tally = day.Tally;
        var (cancelledTrips, delaySeconds, passengers) = punctuality.AddDay(
            tally,
            day.Departures.Outcomes,
            day.Ledger.Trips
        );
        var (failed, shortfallKwh, soc) = (0, 0.0, 1.0);
        for (var i = 0; i < day.Vehicles.Length; i++)
        {
            var battery = day.Vehicles[i].Battery;
            shortfallKwh += day.Ledger.Vehicles[i].AddDay(tally, day.Vehicles[i]);
            (failed, soc) = (failed + (battery.FailedOn is null ? 0 : 1), Math.Min(soc, battery.LowestSoc));
            tally.Add(energy, battery.UsedKwh);
        }

        tally.Add(passengersLeft, passengers);
        tally.Add(clean, cancelledTrips + failed == 0 ? 1 : 0);
        tally.Add(lowestSoc, soc);
        tally.Add(belowFloor, failed);
        tally.Add(peak, day.Meter.PeakKw);
        tally.Add(nightShortfall, nightShortfallKwh);
        if (interventions is { } changes)
            tally.Add(changes, day.Interventions);
        tally.Rank(cancelledTrips, shortfallKwh, delaySeconds > 0 ? delaySeconds : -soc);
    }
}
