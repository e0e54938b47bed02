using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>What is counted of one trip.</summary>
internal sealed class TripLedger(TallyLayout layout, Trip trip)
{
    private const double StepMinutes = 0.25;
    private const int DelayMarks = (int)(45 / StepMinutes) + 1;

    private readonly Measure onTime = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure cancelled = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure runsShort = layout.PerDay(MeasureKind.ShareOfDays);
    private readonly Measure delay = layout.Ratio(MeasureKind.Amount);
    private readonly Measure arrivalDelay = layout.Ratio(MeasureKind.Signed);
    private readonly Measure energy = layout.Ratio(MeasureKind.Amount);
    private readonly Measure passengersLeft = layout.PerDay(MeasureKind.Amount);

    /// <summary>Departure delays in minutes, from 0 to 45.</summary>
    private readonly Histogram delays = new(layout, 0, StepMinutes, DelayMarks);

    public void AddDay(Tally tally, in TripOutcome outcome, bool isOnTime)
    {
        tally.Add(onTime, isOnTime ? 1 : 0);
        tally.Add(passengersLeft, outcome.PassengersLeft);
        if (outcome.Left)
        {
            tally.Add(delay, outcome.DelaySeconds / 60);
            delays.Add(tally, outcome.DelaySeconds / 60);
        }

        if (!outcome.Arrived)
        {
            tally.Add(cancelled, 1);
            return;
        }

        tally.Add(runsShort, outcome.IsShort ? 1 : 0);
        tally.Add(energy, outcome.Kwh);
        tally.Add(arrivalDelay, outcome.ArrivalDelaySeconds / 60);
    }

    public SimulatedTrip Read(Tally tally) =>
        new()
        {
            TripId = trip.Id,
            Departure = trip.Departure,
            OnTimeShare = tally.Figure(onTime),
            CancelledShare = tally.Figure(cancelled),
            ShortShare = tally.Figure(runsShort),
            DelayMinutes = tally.Figure(delay),
            DelayP95Minutes = delays.Read(tally).Quantile(0.95),
            ArrivalDelayMinutes = tally.Figure(arrivalDelay),
            EnergyKwh = tally.Figure(energy),
            EnergySdKwh = tally.StandardDeviation(energy),
            PassengersLeft = tally.Figure(passengersLeft),
        };
}
