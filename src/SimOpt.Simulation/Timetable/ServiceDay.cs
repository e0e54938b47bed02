using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Timetable;

/// <summary>The SimSharp model of a timetable: the vehicles, the sites and what they share through a day.</summary>
internal sealed class ServiceDay : IDayModel
{
    /// <summary>For each duty, the level at which its vehicle ended the night.</summary>
    private readonly double[] carriedKwh;
    private readonly VehicleOutcome[] vehicleOutcomes;

    public ServiceDay(Schedule schedule, DayLedger ledger)
    {
        (Schedule, Ledger) = (schedule, ledger);
        Conditions = new DayConditions(schedule.Scenario.Uncertainty, schedule.Options.Stress, schedule.Options.Seed);
        Meter = new PeakMeter(schedule.AllOtherDays);
        Sites = [.. Enumerable.Range(0, schedule.Scenario.Sites.Count).Select(site => new ChargingSite(this, site))];
        Vehicles = [.. schedule.Duties.Select(duty => new Vehicle(this, duty))];
        VehicleOnDuty = [.. Vehicles];
        Departures = new Departures(this);
        Dispatcher = schedule.Scenario.Dispatch == Dispatch.Responsive ? new Dispatcher(this) : null;
        carriedKwh = new double[Vehicles.Length];
        vehicleOutcomes = new VehicleOutcome[Vehicles.Length];
    }

    public Schedule Schedule { get; }

    public DayLedger Ledger { get; }

    public Clock Clock { get; } = new();

    public double Now => Clock.Seconds;

    public DayConditions Conditions { get; }

    /// <summary>The draw of all sites together.</summary>
    public PeakMeter Meter { get; }

    public ChargingSite[] Sites { get; }

    public Vehicle[] Vehicles { get; }

    /// <summary>For each duty, the vehicle that is on it.</summary>
    public Vehicle[] VehicleOnDuty { get; }

    public Departures Departures { get; }

    /// <summary>Null if the vehicles are dispatched as planned.</summary>
    public Dispatcher? Dispatcher { get; }

    public Tally Tally { get; private set; } = null!;

    /// <summary>Where to write what happens; null unless the day is replayed.</summary>
    public EventLog? Log { get; set; }

    public int Interventions { get; private set; }

    public void Simulate(int day, bool continues, Tally tally)
    {
        (Tally, Interventions) = (tally, 0);
        Clock.Restart(Schedule.Start);
        Conditions.Begin(day);
        Meter.Reset();
        Departures.Begin();
        foreach (var site in Sites)
            site.Begin(day);
        foreach (var duty in Schedule.Duties)
        {
            VehicleOnDuty[duty.Index] = Vehicles[duty.Index];
            Vehicles[duty.Index].Begin(duty, continues ? carriedKwh[duty.Index] : duty.FullKwh);
        }

        Dispatcher?.Begin();
        Clock.Advance();

        Departures.End();
        foreach (var site in Sites)
            site.End();
        for (var i = 0; i < Vehicles.Length; i++)
            vehicleOutcomes[i] = Vehicles[i].Battery.End();
        var outcome = new DayOutcome
        {
            Trips = Departures.Outcomes,
            Vehicles = vehicleOutcomes,
            PeakKw = Meter.PeakKw,
            NightShortfallKwh = CarryLevelsOver(),
            Interventions = Interventions,
        };
        Ledger.AddDay(tally, outcome);
    }

    public void Intervene(Vehicle vehicle, string what)
    {
        Interventions++;
        Log?.Intervention(vehicle, what);
    }

    /// <summary>Keeps the levels for the next day, and returns what they lack.</summary>
    private double CarryLevelsOver()
    {
        var shortfallKwh = 0.0;
        foreach (var vehicle in Vehicles)
        {
            var missingKwh = vehicle.NightShortfallKwh;
            carriedKwh[vehicle.Duty.Index] = missingKwh > 0 ? vehicle.LevelKwh : vehicle.Duty.FullKwh;
            shortfallKwh += missingKwh;
        }

        return shortfallKwh;
    }
}
