using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Timetable;

/// <summary>The SimSharp model of a timetable: the vehicles, the sites and what they share through a day.</summary>
internal sealed class ServiceDay : IDayModel
{
    private readonly VehicleOutcome[] vehicleOutcomes;

    public ServiceDay(Schedule schedule, DayLedger ledger)
    {
        (Schedule, Ledger) = (schedule, ledger);
        Conditions = new DayConditions(schedule.Scenario.Uncertainty, schedule.Options.Stress, schedule.Options.Seed);
        Air = new AirTemperature(schedule.Scenario.TemperatureC);
        Meter = new PeakMeter(schedule.AllOtherDays);
        Sites = [.. Enumerable.Range(0, schedule.Scenario.Sites.Count).Select(site => new ChargingSite(this, site))];
        ChargersAt = Sites.Where(site => site.Chargers > 0).ToDictionary(site => site.Id);
        Vehicles = [.. schedule.Duties.Select(duty => new Vehicle(this, duty))];
        VehicleOnDuty = [.. Vehicles];
        Departures = new Departures(this);
        Dispatcher = schedule.Scenario.Dispatch == Dispatch.Responsive ? new Dispatcher(this) : null;
        Rule = schedule.Options.DispatchRule is { } create ? new OwnRule(this, create) : null;
        KeepsToPlan = Dispatcher is null && Rule is null;
        MissingKwh = new double[Vehicles.Length];
        SiteOutcomes = new SiteOutcome[Sites.Length];
        vehicleOutcomes = new VehicleOutcome[Vehicles.Length];
    }

    public Schedule Schedule { get; }

    public DayLedger Ledger { get; }

    public Clock Clock { get; } = new();

    public double Now => Clock.Seconds;

    public DayConditions Conditions { get; }

    public AirTemperature Air { get; }

    /// <summary>The draw of all sites together.</summary>
    public PeakMeter Meter { get; }

    public ChargingSite[] Sites { get; }

    /// <summary>The sites that have chargers, by place.</summary>
    public Dictionary<string, ChargingSite> ChargersAt { get; }

    public Vehicle[] Vehicles { get; }

    /// <summary>For each duty, the vehicle that is on it.</summary>
    public Vehicle[] VehicleOnDuty { get; }

    /// <summary>For each duty, what its battery lacks of full as the next day begins.</summary>
    public double[] MissingKwh { get; }

    /// <summary>Once the day is over, what each site has given.</summary>
    public SiteOutcome[] SiteOutcomes { get; }

    public Departures Departures { get; }

    /// <summary>Null if the vehicles are dispatched as planned.</summary>
    public Dispatcher? Dispatcher { get; }

    /// <summary>Null unless the study has a dispatch rule of its own.</summary>
    public OwnRule? Rule { get; }

    /// <summary>Whether nobody watches the vehicles and changes what they do.</summary>
    public bool KeepsToPlan { get; }

    public Tally Tally { get; private set; } = null!;

    /// <summary>Where to write what happens; null unless the day is replayed.</summary>
    public EventLog? Log { get; set; }

    public int Interventions { get; private set; }

    public void Simulate(int day, bool continues, Tally tally)
    {
        if (!continues)
            Array.Clear(MissingKwh);
        Ledger.AddDay(tally, Live(day, tally));
    }

    /// <summary>Lives through a day. Only waits and causes of failure go into the tally, as they happen.</summary>
    public DayOutcome Live(int day, Tally tally)
    {
        (Tally, Interventions) = (tally, 0);
        Clock.Restart(Schedule.Start);
        Conditions.Begin(day);
        Air.Shift = Conditions.TemperatureShift;
        Meter.Reset();
        Departures.Begin();
        foreach (var site in Sites)
            site.Begin(day);
        foreach (var duty in Schedule.Duties)
        {
            VehicleOnDuty[duty.Index] = Vehicles[duty.Index];
            Vehicles[duty.Index].Begin(duty, Math.Max(0, duty.FullKwh - MissingKwh[duty.Index]));
        }

        Dispatcher?.Begin();
        Rule?.Begin();
        Clock.Advance();

        Departures.End();
        foreach (var site in Sites)
            SiteOutcomes[site.Index] = site.End();
        for (var i = 0; i < Vehicles.Length; i++)
            vehicleOutcomes[i] = Vehicles[i].Battery.End();
        return new DayOutcome
        {
            Trips = Departures.Outcomes,
            Vehicles = vehicleOutcomes,
            Sites = SiteOutcomes,
            PeakKw = Meter.PeakKw,
            NightShortfallKwh = CarryLevelsOver(),
            Interventions = Interventions,
        };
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
            MissingKwh[vehicle.Duty.Index] = vehicle.NightShortfallKwh;
            shortfallKwh += vehicle.NightShortfallKwh;
        }

        return shortfallKwh;
    }
}
