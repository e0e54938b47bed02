using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;
using SimOpt.Simulation.Timetable;

namespace SimOpt.Simulation;

/// <summary>Lives through a plan on random days. The plan need not keep the rules.</summary>
internal static class Simulator
{
    /// <exception cref="InputException">
    /// An option is out of range, or the plan names something that the scenario lacks.
    /// </exception>
    public static SimulationResult Simulate(Scenario scenario, Plan plan, SimulationOptions options)
    {
        OptionsCheck.Require(
            scenario.Corridor is null || options.DispatchRule is null,
            "A corridor's buses follow no dispatch rule.",
            "Leave the rule out, or simulate a timetable."
        );
        if (scenario.Corridor is not null)
            return CorridorSimulator.Simulate(scenario, plan, options);
        var (_, ledger, tally) = Run(scenario, plan, options, countsArrivals: false);
        return ledger.Read(tally);
    }

    /// <summary>As <see cref="Simulate"/>, with the distributions that planning learns from.</summary>
    public static Observations Observe(Scenario scenario, Plan plan, SimulationOptions options)
    {
        var (schedule, ledger, tally) = Run(scenario, plan, options, countsArrivals: true);
        return new Observations(
            ledger.Read(tally),
            schedule
                .Trips.OrderBy(trip => trip.TimetableRow)
                .ToDictionary(trip => trip.Trip.Id, trip => ledger.Arrivals!.Read(tally, trip.Index)),
            schedule
                .Duties.DistinctBy(duty => duty.Name)
                .ToDictionary(duty => duty.Name, duty => ledger.Vehicles[duty.Index].Margins.Read(tally)),
            ledger.Connections.LateAfter(tally)
        );
    }

    /// <summary>
    /// Lives through one of the days that <see cref="Simulate"/> meets with the same options, and writes down all that
    /// happens.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled, and the day is not quick to reach.</exception>
    public static ReplayedDay Replay(Scenario scenario, Plan plan, SimulationOptions options, int day)
    {
        OptionsCheck.Require(
            scenario.Corridor is null,
            "A corridor's days cannot be replayed.",
            "Its report draws the first day's buses."
        );
        OptionsCheck.Require(day >= 1, Invariant($"There is no day {day} to replay."), "Days are numbered from 1.");
        OptionsCheck.Require(options with { Until = null }, []);
        var earlyStop = new EarlyStop(options.Cancellation);
        var schedule = new Schedule(scenario, plan, options with { Traces = true, TripFigures = false });
        var ledger = new DayLedger(schedule);
        var model = new ServiceDay(schedule, ledger);

        // The day starts with the batteries that the earlier days of its run leave.
        var firstOfRun = day - (day - 1) % options.ConsecutiveDays;
        var tally = new Tally(ledger.Layout, keepsDays: true);
        for (var next = firstOfRun; ; next++)
        {
            if (earlyStop.IsDueAfter(next - firstOfRun))
                throw new OperationCanceledException(options.Cancellation);
            if (next == day)
                break;

            // A number beyond the bands' days keeps this one out of them.
            tally.BeginDay(int.MaxValue);
            model.Simulate(next, continues: next > firstOfRun, tally);
            tally.EndDay(endsRun: true);
            tally.ForgetKeptDays();
        }

        // Only this day is kept, and as the tally's first, which is where the traces' bands look for it.
        var log = model.Log = new EventLog(model);
        tally.Clear();
        tally.BeginDay(1);
        model.Simulate(day, continues: day > firstOfRun, tally);
        tally.EndDay(endsRun: true);

        var row = tally.KeptDays[0];
        return new ReplayedDay
        {
            Day = day,
            Metrics = new OrderedDictionary<string, double>(row.Metrics.Zip(row.Values, KeyValuePair.Create)),
            Events = log.Events(),
            Batteries = new OrderedDictionary<string, (double, double)>(
                from vehicle in model.Vehicles.DistinctBy(vehicle => vehicle.Name)
                select KeyValuePair.Create(vehicle.Name, (vehicle.Battery.LowestMarginKwh(), vehicle.NightShortfallKwh))
            ),
            BatteryTraces = [.. ledger.Vehicles.Select(vehicle => vehicle.Trace?.Read(tally)).OfType<Trace>()],
        };
    }

    private static (Schedule Schedule, DayLedger Ledger, Tally Tally) Run(
        Scenario scenario,
        Plan plan,
        SimulationOptions options,
        bool countsArrivals
    )
    {
        var schedule = new Schedule(scenario, plan, options);
        var ledger = new DayLedger(schedule, countsArrivals);
        return (schedule, ledger, DayRunner.Run(ledger.Layout, options, () => new ServiceDay(schedule, ledger)));
    }
}
