using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;
using SimOpt.Simulation.Timetable;

namespace SimOpt.Simulation;

/// <summary>
/// Lives through single days of a plan, each from given batteries and under given weather, for a caller that strings
/// them into a calendar. No cars come. Each thread needs its own.
/// </summary>
internal sealed class DayPlayer
{
    private readonly ServiceDay model;
    private readonly PlayedDay played;

    /// <summary>Takes what the model counts on its way. Nothing reads it.</summary>
    private readonly Tally scratch;

    /// <exception cref="InputException">The plan names something that the scenario lacks.</exception>
    public DayPlayer(Scenario scenario, Plan plan, SimulationOptions options, AdjacentDays? adjacent = null)
        : this(new DayLedger(new Schedule(scenario, plan, options.ForTrial() with { Cars = false }, adjacent))) { }

    private DayPlayer(DayLedger ledger)
    {
        model = new ServiceDay(ledger.Schedule, ledger);
        played = new PlayedDay(model);
        scratch = new Tally(ledger.Layout, keepsDays: false);
    }

    /// <summary>The plan's duties that have rows, in its order, and then the spares.</summary>
    public IReadOnlyList<PlannedDuty> Fleet => model.Schedule.Duties;

    /// <summary>Whether the weather changes what any vehicle uses.</summary>
    public bool FeelsTemperature => Fleet.Any(duty => duty.FeelsTemperature);

    /// <summary>A player for another thread, which shares the compiled plan.</summary>
    public DayPlayer Copy() => new(model.Ledger);

    /// <summary>Lives through a day. The answer is valid until the next call.</summary>
    /// <param name="day">The day's number, which picks its random draws together with the seed.</param>
    /// <param name="missingKwh">What each battery of the fleet lacks of full at the start; empty if none does.</param>
    /// <param name="hourlyCelsius">
    /// In place of the scenario's temperature, one for each hour from midnight on, of which the last holds beyond. The
    /// day's random shift is still added.
    /// </param>
    public PlayedDay Play(int day, ReadOnlySpan<double> missingKwh, double[]? hourlyCelsius = null)
    {
        Array.Clear(model.MissingKwh);
        missingKwh.CopyTo(model.MissingKwh);
        model.Air.Hourly = hourlyCelsius;
        played.Read(model.Live(day, scratch));
        return played;
    }
}
