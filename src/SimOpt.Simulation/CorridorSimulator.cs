using SimOpt.Simulation.Corridors;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation;

/// <summary>
/// Lives through a corridor's plan stop by stop, on the same days, streams and statistics as a timetable.
/// </summary>
internal static class CorridorSimulator
{
    /// <exception cref="InputException">
    /// The plan has no line, or an option is out of range or does not apply.
    /// </exception>
    public static SimulationResult Simulate(Scenario scenario, Plan plan, SimulationOptions options)
    {
        var schedule = new LineSchedule(scenario, plan, options);
        var ledger = new LineLedger(schedule);
        return ledger.Read(DayRunner.Run(ledger.Layout, options, () => new LineDay(schedule, ledger)));
    }
}
