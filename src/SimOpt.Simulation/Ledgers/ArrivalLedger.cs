using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>The distribution of each trip's arrival delay in minutes, from 0 (or early) to 60.</summary>
internal sealed class ArrivalLedger(TallyLayout layout, int trips)
{
    private const double StepMinutes = 0.25;
    private const int Marks = (int)(60 / StepMinutes) + 1;

    private readonly Histogram[] delays =
    [
        .. Enumerable.Range(0, trips).Select(_ => new Histogram(layout, 0, StepMinutes, Marks)),
    ];

    public void AddDay(Tally tally, ReadOnlySpan<TripOutcome> outcomes)
    {
        for (var i = 0; i < outcomes.Length; i++)
        {
            if (outcomes[i].Arrived)
                delays[i].Add(tally, outcomes[i].ArrivalDelaySeconds / 60);
        }
    }

    public Distribution Read(Tally tally, int trip) => delays[trip].Read(tally);
}
