using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Corridors;

/// <summary>Everything that is counted of a corridor's days, and how it becomes a result.</summary>
internal sealed class LineLedger
{
    /// <summary>The load histogram reaches this multiple of the mean peak load.</summary>
    private const double LoadRange = 4;

    private readonly LineSchedule schedule;
    private readonly PunctualityLedger punctuality;
    private readonly Measure clean,
        lowestSoc,
        belowFloor,
        energy,
        electricity,
        peak,
        utilization,
        bunched;
    private readonly Measure passengers,
        passengersLeft,
        walk,
        wait,
        ride,
        passengerCost;
    private readonly TripLedger[] runs;
    private readonly VehicleMeasures[] buses;

    public LineLedger(LineSchedule schedule)
    {
        this.schedule = schedule;
        Layout.Varies = schedule.BusesVary;
        punctuality = new PunctualityLedger(Layout, schedule.Scenario);
        clean = Layout.PerDay(MeasureKind.ShareOfDays, Metric.CleanDayShare);
        lowestSoc = Layout.PerDay(MeasureKind.Fraction, Metric.LowestSoc);
        belowFloor = Layout.PerDay(MeasureKind.Count, Metric.VehiclesBelowFloor);
        energy = Layout.PerDay(MeasureKind.Amount, Metric.EnergyKwh);
        electricity = Layout.PerDay(MeasureKind.Signed, Metric.ElectricityCost);
        peak = Layout.PerDay(MeasureKind.Amount, Metric.PeakKw);
        utilization = Layout.Ratio(MeasureKind.Fraction, Metric.ChargerUtilization);
        bunched = Layout.Ratio(MeasureKind.Share, Metric.BunchedShare);
        runs = [.. schedule.Runs.Select(run => new TripLedger(Layout, run.FirstLeg))];
        buses = [.. schedule.Duties.Select(duty => new VehicleMeasures(Layout, duty.Vehicle))];

        Layout.Varies = true;
        passengers = Layout.PerDay(MeasureKind.Amount, Metric.Passengers);
        passengersLeft = Layout.PerDay(MeasureKind.Amount, Metric.PassengersLeft);
        walk = Layout.Ratio(MeasureKind.Amount, Metric.PassengerWalkMinutes);
        wait = Layout.Ratio(MeasureKind.Amount, Metric.PassengerWaitMinutes);
        ride = Layout.Ratio(MeasureKind.Amount, Metric.PassengerRideMinutes);
        passengerCost = Layout.PerDay(MeasureKind.Amount, Metric.PassengerCostPerHour);
        var peakLoad = new CorridorDemand(schedule.Corridor).PeakBusLoad(schedule.Design.HeadwayMinutes);
        var loadStep = Math.Max(1, Math.Ceiling(LoadRange * peakLoad / StopLedger.Marks));
        Stops = [.. schedule.Stops.Select(way => way.Select(stop => new StopLedger(Layout, stop, loadStep)).ToArray())];
    }

    public TallyLayout Layout { get; } = new();

    /// <summary>By direction, in the order driven.</summary>
    public StopLedger[][] Stops { get; }

    /// <summary>The buses' paths on day 1, which only that day's thread writes.</summary>
    public IReadOnlyList<IReadOnlyList<(double Seconds, double Km)>> FirstDay { get; set; } = [];

    /// <summary>Each run brings a headway's worth of passengers.</summary>
    private double ServiceSeconds => schedule.Timetable.RoundTrips * schedule.HeadwaySeconds;

    public void AddDay(LineDay day)
    {
        var tally = day.Tally;
        var (cancelledRuns, delaySeconds, leftBehind) = punctuality.AddDay(tally, day.Outcomes, runs);
        foreach (var (measures, bus) in buses.Zip(day.Buses))
        {
            measures.AddDay(tally, bus.LowestSoc, bus.UsedKwh);
            measures.AddWait(tally, bus.ChargerWaitSeconds);
            if (bus.WentBelowFloor)
                measures.AddFailure(tally, bus.ShortfallKwh, bus.IsStranded);
        }

        var failed = day.Buses.Count(bus => bus.WentBelowFloor);
        tally.Add(passengersLeft, leftBehind);
        tally.Add(clean, cancelledRuns + failed == 0 ? 1 : 0);
        tally.Add(lowestSoc, day.Buses.Select(bus => bus.LowestSoc).DefaultIfEmpty(1).Min());
        tally.Add(belowFloor, failed);
        tally.Add(energy, day.Buses.Sum(bus => bus.UsedKwh));
        tally.Add(electricity, day.ElectricityCost);
        tally.Add(peak, day.Meter.PeakKw);
        foreach (var charger in day.Chargers.SelectMany(way => way).OfType<RouteCharger>())
            tally.Add(utilization, charger.BusySeconds, schedule.Timetable.PointsEachWay * ServiceSeconds);
        AddPassengers(day);
        tally.Rank(cancelledRuns, day.Buses.Sum(bus => bus.ShortfallKwh), delaySeconds);
    }

    public SimulationResult Read(Tally tally) =>
        new()
        {
            Days = tally.Days,
            Seed = schedule.Options.Seed,
            Stress = schedule.Options.Stress,
            Metrics = tally.Metrics(),
            Targets = Targets.Judge(schedule.Scenario.Reliability, tally.Metrics(), isCertain: !schedule.BusesVary),
            WorstDay = tally.WorstDay,
            Trips = [.. runs.Select(run => run.Read(tally))],
            Vehicles = [.. buses.Select(bus => bus.Read(tally))],
            Corridor = new SimulatedCorridor
            {
                Stops = [.. Stops.SelectMany(way => way).Select(stop => stop.Read(tally))],
                FirstDay = FirstDay,
            },
        };

    private void AddPassengers(LineDay day)
    {
        var tally = day.Tally;
        double boarded = 0,
            walkSeconds = 0,
            waitSeconds = 0;
        foreach (var (platform, ledger) in day.Platforms.SelectMany(way => way).Zip(Stops.SelectMany(way => way)))
        {
            boarded += platform.Boarded;
            waitSeconds += platform.WaitSeconds;
            walkSeconds += 3600 * platform.WalkKm / schedule.Corridor.WalkKmh;
            tally.Add(ledger.WaitMinutes, platform.WaitSeconds / 60, platform.Boarded);
            tally.Add(ledger.Bunched, platform.BunchedGaps, platform.Gaps);
            tally.Add(bunched, platform.BunchedGaps, platform.Gaps);
        }

        var rideSeconds = day.Buses.Sum(bus => bus.RideSeconds);
        tally.Add(passengers, boarded);
        tally.Add(passengersLeft, day.NeverServed);
        tally.Add(walk, walkSeconds / 60, boarded);
        tally.Add(wait, waitSeconds / 60, boarded);
        tally.Add(ride, rideSeconds / 60, boarded);
        tally.Add(
            passengerCost,
            schedule.Corridor.Costs.PassengerPerHour * (walkSeconds + waitSeconds + rideSeconds) / ServiceSeconds
        );
    }
}
