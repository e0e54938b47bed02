using SimOpt.Simulation.Cars;
using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>Everything that is counted of a timetable's days, and how it becomes a result.</summary>
internal sealed class DayLedger
{
    private const int LongestTraceSeconds = 3 * ClockTime.SecondsPerDay;
    private const int MostChargers = 100_000;

    /// <summary>Only the busiest sites get traces: so many for the buses' power, and so many for the cars.</summary>
    private const int MostSitesTraced = 200;

    private readonly Schedule schedule;

    /// <param name="schedule">What is simulated.</param>
    /// <param name="countsArrivals">Whether to keep <see cref="Arrivals"/>.</param>
    public DayLedger(Schedule schedule, bool countsArrivals = false)
    {
        this.schedule = schedule;
        var (scenario, options) = (schedule.Scenario, schedule.Options);
        var periods = scenario.Sites.ToDictionary(site => site.Id, CarPeriods);
        var carSites = scenario.Sites.Where(site => periods[site.Id].Length > 0).ToList();
        var carsCome = carSites.Count > 0;

        var charges = schedule.Plan.Charges();
        var powerTraced = Busiest(
            scenario.Sites.Where(site => ChargersAt(site) > 0 && schedule.Trips.Length > 0),
            site => charges[site.Id].Sum(charge => charge.EnergyKwh)
        );
        var carsTraced = Busiest(carSites, site =>
            periods[site.Id].Sum(open => site.Cars!.ArrivalsPerHour(open.Window) * (open.To - open.From))
        );
        var siteTraces = 2 * Math.Min(scenario.Sites.Count, MostSitesTraced);
        int? bandDays = options.Traces ? TraceRecorder.BandDays(schedule.Duties.Length + siteTraces) : null;
        TraceRecorder? Trace(string name, double from, double to) =>
            bandDays is { } days ? new TraceRecorder(Layout, name, from, to, days) : null;

        Layout.Varies = schedule.BusesVary;
        Buses = schedule.Trips.Length > 0 ? new BusMeasures(Layout, scenario, options.DispatchRule is not null) : null;
        Trips = options.TripFigures ? [.. schedule.Trips.Select(trip => new TripLedger(Layout, trip.Trip))] : [];
        Arrivals = countsArrivals ? new ArrivalLedger(Layout, scenario.Trips.Count) : null;
        Connections = new ConnectionLedger(Layout, schedule);
        var (first, last) = BatteryTraceSpan();
        Vehicles =
        [
            .. schedule.Duties.Select(duty =>
                duty.Type.BurnsFuel
                    ? new VehicleLedger(Layout, duty, trace: null)
                    : new VehicleLedger(Layout, duty, Trace(duty.Name, first, last))
                    {
                        Discharges = schedule.Plan.FromBlocks is null ? null : new DischargeLedger(Layout, duty),
                    }
            ),
        ];

        Layout.Varies = carsCome;
        var cars = options.Cars ? new CarMeasures(Layout, named: true) : null;
        var stations = carSites.ToDictionary(
            site => site.Id,
            site => new CarLedger(
                Layout,
                cars!,
                site,
                ChargersAt(site),
                periods[site.Id],
                carsTraced.Contains(site.Id) ? bandDays : null
            )
        );

        Layout.Varies = carsCome || schedule.BusesVary;
        Utilization = Layout.Ratio(MeasureKind.Fraction, Metric.ChargerUtilization);

        Layout.Varies = schedule.BusesVary;
        Sites =
        [
            .. scenario.Sites.Select(site => new SiteLedger(Layout, this, site, ChargersAt(site))
            {
                PlannedPeakKw = SiteLoad.OnGrid(site, charges[site.Id]).Max(load => load.Kw),
                Cars = stations.GetValueOrDefault(site.Id),
                Power = powerTraced.Contains(site.Id) ? Trace(site.Id, 0, ClockTime.SecondsPerDay) : null,
            }),
        ];
    }

    public Schedule Schedule => schedule;

    public TallyLayout Layout { get; } = new();

    /// <summary>Null if there are only cars.</summary>
    public BusMeasures? Buses { get; }

    public Measure Utilization { get; }

    /// <summary>Empty if the trips' figures are not wanted.</summary>
    public TripLedger[] Trips { get; }

    public ArrivalLedger? Arrivals { get; }

    public VehicleLedger[] Vehicles { get; }

    public SiteLedger[] Sites { get; }

    public ConnectionLedger Connections { get; }

    public void AddDay(Tally tally, in DayOutcome day)
    {
        for (var i = 0; i < Sites.Length; i++)
            Sites[i].AddDay(tally, day.Sites[i]);
        Buses?.AddDay(tally, day, Trips, Vehicles);
        Arrivals?.AddDay(tally, day.Trips);
    }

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
            OwnRule = schedule.Options.DispatchRule?.Invoke().GetType().Name,
            Metrics = metrics,
            Targets = Targets.Judge(schedule.Scenario.Reliability, metrics, isCertain: !schedule.BusesVary),
            WorstDay = tally.WorstDay,
            Trips =
            [
                .. Trips
                    .Zip(schedule.Trips)
                    .OrderBy(trip => trip.Second.TimetableRow)
                    .Select(trip => trip.First.Read(tally)),
            ],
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

    private static HashSet<string> Busiest(IEnumerable<Site> sites, Func<Site, double> use) =>
        [.. sites.OrderByDescending(use).Take(MostSitesTraced).Select(site => site.Id)];

    /// <summary>From the first row to a minute after the last, or after the night if the plan includes it.</summary>
    private (double From, double To) BatteryTraceSpan()
    {
        var rows = schedule.Duties.SelectMany(duty => duty.Rows).ToList();
        var first = rows.Select(row => row.Start).DefaultIfEmpty().Min();
        var nightEnds = schedule.Scenario.Rules.RepeatsDaily ? first + ClockTime.SecondsPerDay : first;
        var last = rows.Select(row => row.End).Append(nightEnds).Max();
        return (first, Math.Min(last, first + LongestTraceSeconds) + 60);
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
