using SimOpt.Simulation.Cars;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>What is counted of one site.</summary>
internal sealed class SiteLedger(TallyLayout layout, DayLedger whole, Site site, int chargers)
{
    private const int HoursPerDay = 24;

    private readonly Measure peak = layout.PerDay(MeasureKind.Amount);
    private readonly Measure energy = layout.PerDay(MeasureKind.Amount);
    private readonly Measure bought = layout.PerDay(MeasureKind.Amount);
    private readonly Measure demandCharge = layout.PerDay(MeasureKind.Amount);
    private readonly Measure wait = layout.Ratio(MeasureKind.Amount);
    private readonly Measure missed = layout.PerDay(MeasureKind.Amount);
    private readonly Measure failures = layout.PerDay(MeasureKind.Count);
    private readonly Measure utilization = layout.Ratio(MeasureKind.Fraction) with
    {
        Varies = layout.Varies || site.Cars is not null,
    };
    private readonly int highestPeak = layout.Maximum();
    private readonly int missedByHour = layout.Cells(HoursPerDay);

    public int Chargers { get; } = chargers;

    public required double PlannedPeakKw { get; init; }

    public TraceRecorder? Power { get; init; }

    public CarLedger? Cars { get; init; }

    public void AddWait(Tally tally, double seconds) => tally.Add(wait, seconds / 60);

    public void AddFailure(Tally tally) => tally.Add(failures, 1);

    public void AddMissed(Tally tally, double seconds, double kwh)
    {
        tally.Add(missed, kwh);
        var hourOfLastSecond = ClockTime.WithinDay((int)seconds - 1) / 3600;
        tally.Cells[missedByHour + hourOfLastSecond] += kwh;
    }

    public void AddDay(Tally tally, in SiteOutcome outcome)
    {
        var offeredSeconds = (double)Chargers * ClockTime.SecondsPerDay;
        tally.Add(peak, outcome.PeakKw);
        tally.Raise(highestPeak, outcome.PeakKw);
        tally.Add(energy, outcome.ChargedKwh);
        tally.Add(bought, outcome.BoughtKwh);
        tally.Add(demandCharge, outcome.DemandCharge);
        tally.Add(utilization, outcome.PluggedSeconds, offeredSeconds);
        tally.Add(whole.Utilization, outcome.PluggedSeconds, offeredSeconds);
        whole.Buses?.AddBill(tally, outcome);
    }

    public SimulatedSite Read(Tally tally) =>
        new()
        {
            Site = site.Id,
            Chargers = Chargers,
            PeakKw = tally.Figure(peak),
            PlannedPeakKw = PlannedPeakKw,
            HighestPeakKw = tally.Maximum(highestPeak),
            DemandCharge = tally.Figure(demandCharge),
            BoughtKwh = tally.Figure(bought),
            EnergyKwh = tally.Figure(energy),
            Utilization = tally.Figure(utilization),
            ChargerWaitMinutes = tally.Figure(wait),
            MissedKwh = tally.Figure(missed),
        };

    /// <summary>These chargers as a cause of failures; null if no battery fails for want of a charge here.</summary>
    public FailureCause? Cause(Tally tally)
    {
        var perDay = tally.Figure(failures);
        if (perDay.Mean == 0)
            return null;
        var worstHour = Enumerable.Range(0, HoursPerDay).MaxBy(hour => tally.Cells[missedByHour + hour]);
        var (missedKwh, waitMinutes) = (tally.Figure(missed).Mean, tally.Figure(wait).Mean);
        return new FailureCause
        {
            Kind = CauseKind.Chargers,
            Subject = site.Id,
            At = new ClockTime(3600 * worstHour),
            PerDay = perDay,
            Detail =
                Invariant($"Charges there end {missedKwh:0.0} kWh a day below their planned levels, ")
                + Invariant($"after a mean wait of {waitMinutes:0.0} min for a charger."),
        };
    }
}
