using SimOpt.Simulation.Cars;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>Everything that is counted of a timetable's days, and how it becomes a result.</summary>
internal sealed class DayLedger
{
    private const int LongestTraceSeconds = 3 * ClockTime.SecondsPerDay;
    private const int MostChargers = 100_000;

    private readonly Schedule schedule;

    public DayLedger(Schedule schedule)
    {
        this.schedule = schedule;
        var (scenario, options) = (schedule.Scenario, schedule.Options);
        int? bandDays = options.Traces
            ? TraceRecorder.BandDays(schedule.Duties.Length + 2 * scenario.Sites.Count)
            : null;
        TraceRecorder? Trace(string name, double from, double to) =>
            bandDays is { } days ? new TraceRecorder(Layout, name, from, to, days) : null;
        var periods = scenario.Sites.Select(CarPeriods).ToList();
        var carsCome = periods.Any(site => site.Length > 0);

        Layout.Varies = schedule.BusesVary;
        Buses = schedule.Trips.Length > 0 ? new BusMeasures(Layout, scenario) : null;
        Trips = [.. scenario.Trips.Select(trip => new TripLedger(Layout, trip))];
        Connections = new ConnectionLedger(Layout, schedule);
        var rows = schedule.Duties.SelectMany(duty => duty.Rows).ToList();
        var first = rows.Select(row => row.Start).DefaultIfEmpty().Min();
        var last = rows.Select(row => row.End)
            .Append(scenario.Rules.RepeatsDaily ? first + ClockTime.SecondsPerDay : first)
            .Max();
        last = Math.Min(last, first + LongestTraceSeconds);
        Vehicles =
        [
            .. schedule.Duties.Select(duty => new VehicleLedger(Layout, duty, Trace(duty.Name, first, last + 60))),
        ];

        Layout.Varies = carsCome;
        var cars = options.Cars ? new CarMeasures(Layout, named: true) : null;
        var stations = scenario
            .Sites.Zip(periods, (site, open) =>
                open.Length > 0 ? new CarLedger(Layout, cars!, site, ChargersAt(site), open, bandDays) : null
            )
            .ToList();

        Layout.Varies = carsCome || schedule.BusesVary;
        Utilization = Layout.Ratio(MeasureKind.Fraction, Metric.ChargerUtilization);

        Layout.Varies = schedule.BusesVary;
        Sites =
        [
            .. scenario.Sites.Zip(stations, (site, station) =>
                new SiteLedger(Layout, this, site, ChargersAt(site))
                {
                    Cars = station,
                    Power =
                        ChargersAt(site) > 0 && Buses is not null ? Trace(site.Id, 0, ClockTime.SecondsPerDay) : null,
                }
            ),
        ];
    }

    public TallyLayout Layout { get; } = new();

    /// <summary>Null if there are only cars.</summary>
    public BusMeasures? Buses { get; }

    public Measure Utilization { get; }

    public TripLedger[] Trips { get; }

    public VehicleLedger[] Vehicles { get; }

    public SiteLedger[] Sites { get; }

    public ConnectionLedger Connections { get; }

    public void AddDay(Tally tally, in DayOutcome day) => Buses?.AddDay(tally, day, Trips, Vehicles);

    public SimulationResult Read(Tally tally)
    {
        var metrics = tally.Metrics();
        var vehicles = Vehicles.Select(vehicle => vehicle.Read(tally)).ToList();
        var stations = Sites.Select(site => site.Cars).OfType<CarLedger>().ToList();
        IEnumerable<FailureCause?>[] causes =
        [
            Vehicles.Zip(vehicles, (ledger, read) => ledger.Cause(read)),
            Sites.Select(site => site.Cause(tally)),
            Connections.Causes(tally),
        ];
        return new SimulationResult
        {
            Days = tally.Days,
            Seed = schedule.Options.Seed,
            Stress = schedule.Options.Stress,
            Metrics = metrics,
            Targets = Targets.Judge(schedule.Scenario.Reliability, metrics, isCertain: !schedule.BusesVary),
            WorstDay = tally.WorstDay,
            Trips = [.. Trips.Select(trip => trip.Read(tally))],
            Vehicles = vehicles,
            Sites = [.. Sites.Where(site => site.Chargers > 0).Select(site => site.Read(tally))],
            Windows = [.. stations.SelectMany(station => station.Read(tally))],
            CarSpread = CarLedger.Spread(stations, tally),
            Causes =
            [
                .. causes.SelectMany(kind => kind.OfType<FailureCause>().OrderByDescending(cause => cause.PerDay.Mean)),
            ],
            BatteryTraces = Read(Vehicles.Select(vehicle => vehicle.Trace), tally),
            PowerTraces = Read(Sites.Select(site => site.Power), tally),
            QueueTraces = Read(stations.Select(station => station.Minutes?.Queue), tally),
            CarMinutes = [.. stations.SelectMany(station => station.Minutes?.Read(tally) ?? [])],
        };
    }

    private Trace[] Read(IEnumerable<TraceRecorder?> traces, Tally tally)
    {
        var recorders = traces.OfType<TraceRecorder>().ToArray();
        var read = new Trace[recorders.Length];
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = schedule.Options.Threads ?? Environment.ProcessorCount,
        };
        Parallel.For(0, read.Length, threads, i => read[i] = recorders[i].Read(tally));
        return read;
    }

    private int ChargersAt(Site site)
    {
        var count = schedule.Plan.Design.ChargersAt(site.Id);
        OptionsCheck.Require(
            count <= MostChargers,
            Invariant($"The plan has {count} chargers at {site.Id}."),
            "Give at most 100,000."
        );
        return Math.Max(0, count);
    }

    private CarPeriod[] CarPeriods(Site site) =>
        site.Cars is not { } cars || !schedule.Options.Cars
            ? []
            : CarPeriod.Of(
                cars,
                schedule.Options.CarPolicy == CarPolicy.BusPriority
                    ? [.. cars.Windows.Select(_ => true)]
                    : cars.GivenToCars(schedule.Plan.Design.CarWindowsAt(site.Id))
            );
}
