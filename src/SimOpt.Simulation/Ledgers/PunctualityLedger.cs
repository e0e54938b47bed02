using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>What is counted of a day's departures, one by one and all together, on a timetable or a corridor.</summary>
internal sealed class PunctualityLedger
{
    private readonly double lateAfterSeconds;
    private readonly Measure onTime;
    private readonly Measure delay;
    private readonly Measure cancelled;

    /// <summary>Null without a lag, when a schedule could prevent all lateness.</summary>
    private readonly (Measure Unavoidable, Measure Preventable)? lateness;

    public PunctualityLedger(TallyLayout layout, Scenario scenario)
    {
        lateAfterSeconds = Schedule.LateAfter(scenario);
        onTime = layout.Ratio(MeasureKind.Share, Metric.OnTimeShare);
        if (scenario.Uncertainty.Lag().Exists)
        {
            var unavoidable = layout.Ratio(MeasureKind.Share, Metric.UnavoidableLateShare);
            var preventable = layout.Ratio(MeasureKind.Share, Metric.PreventableLateShare);
            lateness = (unavoidable, preventable);
        }

        delay = layout.Ratio(MeasureKind.Amount, Metric.DelayMinutes);
        cancelled = layout.PerDay(MeasureKind.Count, Metric.CancelledTrips);
    }

    /// <summary>Counts each trip's outcome in the metrics and in its ledger, if any, and returns the totals.</summary>
    public (int Cancelled, double DelaySeconds, double PassengersLeft) AddDay(
        Tally tally,
        ReadOnlySpan<TripOutcome> outcomes,
        TripLedger[] trips
    )
    {
        var (punctual, lateByLag, left, cancelledTrips) = (0, 0, 0, 0);
        var (delaySeconds, passengersLeft) = (0.0, 0.0);
        for (var i = 0; i < outcomes.Length; i++)
        {
            ref readonly var outcome = ref outcomes[i];
            var isOnTime = outcome.IsOnTime(lateAfterSeconds);
            if (trips.Length > 0)
                trips[i].AddDay(tally, outcome, isOnTime);
            punctual += isOnTime ? 1 : 0;
            lateByLag += !isOnTime && outcome.LagSeconds > lateAfterSeconds ? 1 : 0;
            left += outcome.Left ? 1 : 0;
            cancelledTrips += outcome.Arrived ? 0 : 1;
            delaySeconds += outcome.DelaySeconds;
            passengersLeft += outcome.PassengersLeft;
        }

        tally.Add(onTime, punctual, outcomes.Length);
        tally.Add(delay, delaySeconds / 60, left);
        tally.Add(cancelled, cancelledTrips);
        if (lateness is var (unavoidable, preventable))
        {
            tally.Add(unavoidable, lateByLag, outcomes.Length);
            tally.Add(preventable, outcomes.Length - punctual - lateByLag, outcomes.Length);
        }

        return (cancelledTrips, delaySeconds, passengersLeft);
    }
}
