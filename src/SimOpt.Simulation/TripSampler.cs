using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;
using SimOpt.Simulation.Timetable;

namespace SimOpt.Simulation;

/// <summary>Lives through the days that <see cref="Simulator"/> meets, and keeps each day of some trips.</summary>
internal sealed class TripSampler : IDayModel
{
    private readonly ServiceDay model;
    private readonly List<(int Index, TripSamples Samples)> kept;

    private TripSampler(ServiceDay model, List<(int, TripSamples)> kept) => (this.model, this.kept) = (model, kept);

    /// <summary>The days of the named trips, by trip id. If it is cancelled, they are the first days.</summary>
    /// <exception cref="InputException">An option is out of range, or the plan does not fit the scenario.</exception>
    public static Dictionary<string, TripSamples> Sample(
        Scenario scenario,
        Plan plan,
        SimulationOptions options,
        IReadOnlySet<string> tripIds
    )
    {
        var schedule = new Schedule(scenario, plan, options with { Traces = false, TripFigures = false });
        var ledger = new DayLedger(schedule);
        OptionsCheck.Require(options, ledger.Layout.MetricNames);

        float[] Days() => new float[options.Days];
        var kept = schedule
            .Trips.Where(trip => tripIds.Contains(trip.Trip.Id))
            .Select(trip => (trip.Index, Samples: new TripSamples(Days(), Days(), Days())))
            .ToList();
        var tally = DayRunner.Run(ledger.Layout, options, () =>
            new TripSampler(new ServiceDay(schedule, ledger), kept)
        );
        return kept.ToDictionary(trip => schedule.Trips[trip.Index].Trip.Id, trip => trip.Samples.First(tally.Days));
    }

    /// <inheritdoc/>
    /// <remarks>The threads share the samples, but each day has its own place in them.</remarks>
    public void Simulate(int day, bool continues, Tally tally)
    {
        model.Simulate(day, continues, tally);
        foreach (var (index, samples) in kept)
        {
            ref readonly var outcome = ref model.Departures.Outcomes[index];
            samples.DelayMinutes[day - 1] = outcome.Left ? (float)(outcome.DelaySeconds / 60) : float.NaN;
            samples.RunMinutes[day - 1] = outcome.Arrived ? (float)(outcome.RunSeconds / 60) : float.NaN;
            samples.Kwh[day - 1] = outcome.Arrived ? (float)outcome.Kwh : float.NaN;
        }
    }
}
