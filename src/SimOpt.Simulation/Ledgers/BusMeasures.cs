using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>The metrics of the buses.</summary>
internal sealed class BusMeasures(TallyLayout layout, Scenario scenario, bool hasOwnRule)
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
        scenario.Dispatch == Dispatch.Responsive || hasOwnRule
            ? layout.PerDay(MeasureKind.Count, Metric.Interventions)
            : null;

    private readonly Measure? demandCharge = scenario.Sites.Any(site => site.PricedPeaks.Count > 0)
        ? layout.PerDay(MeasureKind.Amount, Metric.DemandCharge)
        : null;

    private readonly SupplyMeasures supplies = new(layout, scenario);

    /// <summary>Counts what one site's charging has cost today.</summary>
    public void AddBill(Tally tally, in SiteOutcome site)
    {
        tally.Add(electricity, site.EnergyCost);
        supplies.Add(tally, site);
        if (demandCharge is { } measure)
            tally.Add(measure, site.DemandCharge);
    }

    public void AddDay(Tally tally, in DayOutcome day, TripLedger[] trips, VehicleLedger[] vehicles)
    {
        var (cancelledTrips, delaySeconds, passengers) = punctuality.AddDay(tally, day.Trips, trips);
        var failedVehicles = 0;
        var shortfallKwh = 0.0;
        var soc = 1.0;
        for (var i = 0; i < vehicles.Length; i++)
        {
            ref readonly var vehicle = ref day.Vehicles[i];
            vehicles[i].AddDay(tally, vehicle);
            tally.Add(energy, vehicle.UsedKwh);
            if (vehicles[i].Fuel is { } use)
                supplies.Add(tally, use, vehicle.Fuel);
            soc = Math.Min(soc, vehicle.LowestSoc);
            if (vehicle.FailedOn is not null)
            {
                failedVehicles++;
                shortfallKwh -= vehicle.MarginKwh;
            }
        }

        tally.Add(passengersLeft, passengers);
        tally.Add(clean, cancelledTrips + failedVehicles == 0 ? 1 : 0);
        tally.Add(lowestSoc, soc);
        tally.Add(belowFloor, failedVehicles);
        tally.Add(peak, day.PeakKw);
        tally.Add(nightShortfall, day.NightShortfallKwh);
        if (interventions is { } changes)
            tally.Add(changes, day.Interventions);

        // Of days with no failure and no delay, the worst is the one with the lowest battery.
        tally.Rank(cancelledTrips, shortfallKwh, delaySeconds > 0 ? delaySeconds : -soc);
    }
}
