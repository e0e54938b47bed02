using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Corridors;

/// <summary>
/// A day on a corridor: its buses, its passengers and its chargers. Each thread has one, and reuses it.
/// </summary>
internal sealed class LineDay : IDayModel
{
    private Tally? tally;

    public LineDay(LineSchedule schedule, LineLedger ledger)
    {
        (Schedule, Ledger) = (schedule, ledger);
        Conditions = new DayConditions(schedule.Scenario.Uncertainty, schedule.Options.Stress, schedule.Options.Seed);
        Platforms = [.. schedule.Stops.Select(way => Array.ConvertAll(way, stop => new Platform(schedule, stop)))];
        Chargers =
        [
            .. schedule.Stops.Select(way =>
                Array.ConvertAll(way, stop => stop.Charges ? new RouteCharger(schedule, stop) : null)
            ),
        ];
        Outcomes = new TripOutcome[schedule.Runs.Length];
        Buses = [.. schedule.Duties.Select(duty => new LineBus(this, duty.Runs))];
    }

    public LineSchedule Schedule { get; }

    public LineLedger Ledger { get; }

    public Clock Clock { get; } = new();

    public DayConditions Conditions { get; }

    public PeakMeter Meter { get; } = new(new OtherDaysLoad([]));

    /// <summary>By direction, in the order driven.</summary>
    public Platform[][] Platforms { get; }

    /// <summary>As <see cref="Platforms"/>; null at a stop with no charger.</summary>
    public RouteCharger?[][] Chargers { get; }

    public LineBus[] Buses { get; }

    /// <summary>By run.</summary>
    public TripOutcome[] Outcomes { get; }

    public double ElectricityCost { get; set; }

    /// <summary>The passengers for whom no bus came, because the last runs were cancelled.</summary>
    public int NeverServed { get; private set; }

    public Tally Tally => tally ?? throw new InvalidOperationException("No day has begun.");

    /// <summary>When a run leaves today if its bus is ready: at its timetabled time plus its lag.</summary>
    public double DueAt(LineRun run) => run.FirstLeg.Departure.Seconds + Outcomes[run.Index].LagSeconds;

    /// <summary>Every bus starts full, so nothing carries over from the day before.</summary>
    public void Simulate(int day, bool continues, Tally tally)
    {
        (this.tally, ElectricityCost) = (tally, 0);
        Meter.Reset();
        Conditions.Begin(day);
        foreach (var run in Schedule.Runs)
            Outcomes[run.Index] = new TripOutcome { LagSeconds = Conditions.LagSeconds(run.Entity) };
        Clock.Restart(Math.Min(Schedule.Corridor.Service.From.Seconds, Schedule.Runs.Min(DueAt)));
        foreach (var platform in Platforms.SelectMany(way => way))
            platform.Begin(day);
        foreach (var charger in Chargers.SelectMany(way => way))
            charger?.Begin(day);
        foreach (var bus in Buses)
        {
            bus.Path = day == 1 && Schedule.Options.Traces ? [] : null;
            Clock.Process(bus.Live());
        }

        Clock.Advance();

        // Service ends with the last run, even if that runs early.
        NeverServed = Schedule
            .Runs[^Corridor.Directions..]
            .Where(last => !Outcomes[last.Index].Arrived)
            .Sum(last => Platforms[last.Direction].Sum(platform => platform.Close()));
        Ledger.AddDay(this);
        if (day == 1)
            Ledger.FirstDay = [.. Buses.Select(bus => bus.Path).OfType<List<(double, double)>>()];
    }
}
