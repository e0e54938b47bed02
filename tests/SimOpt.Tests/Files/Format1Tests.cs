using SimOpt.Files;

namespace SimOpt.Tests.Files;

/// <summary>Files that users have stored in format 1 must keep opening, with every value in its place.</summary>
public sealed class Format1Tests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "SimOpt.Tests", "Files", "Format1");

    private readonly Scenario scenario = ScenarioReader.Read(Folder, []);

    [Fact]
    public void The_timetable_opens_whole()
    {
        var trip = Assert.Single(scenario.Trips);
        Assert.Equal(
            ("=1+1", "7", "depot", "end", 85_800, 88_215, 12.5, 20.0, "unit"),
            (
                trip.Id,
                trip.Line,
                trip.From,
                trip.To,
                trip.Departure.Seconds,
                trip.Arrival.Seconds,
                trip.DistanceKm,
                trip.Passengers,
                trip.VehicleType
            )
        );
        Assert.Equal([new Deadhead("depot", "end", 14.5, 9)], scenario.Deadheads);
    }

    [Fact]
    public void The_vehicle_types_open_whole()
    {
        var (unit, bus, van) = (scenario.VehicleTypes[0], scenario.VehicleTypes[1], scenario.VehicleTypes[2]);
        Assert.Equal(
            (Choice.Between(10, 60), new SocRange(0.2, 0.9), 11, 12, Coupling.LeadPowered, 3),
            (unit.BatteryKwh, unit.Soc, unit.Capacity, unit.MaxCount, unit.Coupling, unit.MaxPlatoon)
        );
        Assert.Equal([new ChargingStep(0.8, 20)], unit.ChargingCurve);
        var (e, c) = (Assert.IsType<RegressionEnergy>(unit.Energy), unit.Costs);
        Assert.Equal(
            [-8, 0.5, 0.7, 0.3, 0.01, 23, 1200, 140, 60, 0.4],
            [
                e.Intercept,
                e.LogKm,
                e.LogMass,
                e.LogMinutes,
                e.PerDegree,
                e.BestTemperatureC,
                e.BodyKg,
                e.BatteryWhPerKg,
                e.PassengerKg,
                e.MeanLoadShare,
            ]
        );
        Assert.Equal(
            [1, 2, 3, 4, 5, 6, 7, 8],
            [
                c.VehiclePerDay,
                c.BatteryPerKwhDay,
                c.ServicePerHour,
                c.DeadheadPerHour,
                c.DeadheadPerKm,
                c.WaitingPerHour,
                c.ChargingPerHour,
                c.PerCharge,
            ]
        );
        Assert.Equal((130.5, new PerKmEnergy(1.1)), (bus.BatteryKwh.Max, bus.Energy));
        Assert.Equal((new PerMinuteEnergy(0.2), Coupling.SelfPowered), (van.Energy, van.Coupling));
    }

    [Fact]
    public void The_sites_open_whole()
    {
        var site = Assert.Single(scenario.Sites);
        Assert.Equal(
            (true, Choice.Between(1, 6), 60, 27, 200, 0.5),
            (site.Depot, site.Chargers, site.PowerKw, site.ChargerPerDay, site.GridLimitKw, site.DemandChargePerKwDay)
        );
        var (c, w) = (site.Cars!, Assert.Single(site.Cars!.Windows));
        Assert.Equal(
            (30, 4, 0.8, 12, 31, 10, 120, 25, CarAmounts.Lognormal),
            (
                c.PowerKw,
                c.QueuePlaces,
                c.FeePerKwh,
                c.WaitingPerHour,
                c.LastEntryMinutes,
                c.LastQueueMinutes,
                c.MinPeriodMinutes,
                c.PatienceMinutes,
                c.Amounts
            )
        );
        Assert.Equal(
            (5, 7, 7, 31.6, 10.2, 27.3, WindowUse.Choose),
            (w.From.Hours, w.To.Hours, w.PerHour, w.KwhMean, w.KwhVariance, w.WaitMinutes, w.Use)
        );
    }

    [Fact]
    public void The_settings_open_whole()
    {
        var (r, w, u, t) = (scenario.Rules, scenario.Weights, scenario.Uncertainty, scenario.Reliability);
        Assert.Equal(("Every key", "EUR", Dispatch.Responsive), (scenario.Name, scenario.Currency, scenario.Dispatch));
        Assert.Equal([new DailyStep(new(7 * 3600), 0.6), new DailyStep(new(23 * 3600), 0.3)], scenario.Tariff.Steps);
        Assert.Equal(-3, scenario.TemperatureC!.At(default));
        Assert.Equal(
            (3, 30, 5, new ChargeSlots(20, 10), false),
            (r.MinTurnMinutes, r.MaxWaitMinutes, r.MinChargeMinutes, r.ChargeSlots, r.RepeatsDaily)
        );
        Assert.Equal((2, 0.1), (scenario.Padding.RecoveryMinutes, scenario.Padding.EnergyReserveShare));
        Assert.Equal(
            [2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
            [
                w.Vehicles,
                w.Batteries,
                w.Chargers,
                w.Electricity,
                w.Time,
                w.Charges,
                w.DeadheadDistance,
                w.DemandCharge,
                w.CarWaiting,
                w.CarRevenue,
            ]
        );
        Assert.Equal(
            (new Spread(0.06, 0.03), new Spread(0.14, 0.04), PassengerModel.Poisson, 4, new ChargerFailures(500, 6)),
            (u.TravelTime, u.Energy, u.Passengers, u.TemperatureSd, u.ChargerFailures)
        );
        Assert.Equal((0.95, 2, 0.9), (t.OnTimeShare, t.LateAfterMinutes, t.CleanDayShare));
    }

    [Fact]
    public void The_plan_opens_whole_and_is_written_the_same()
    {
        var plan = PlanFiles.Read(Folder);
        Assert.Equal(
            ("=1+1", 2, 1.25),
            (plan.Duties[0].Activities[0].TripId, plan.Duties[0].Activities[0].Position, plan.EnergyKwh)
        );
        Assert.Equal(
            (16, 2, "05:00–07:00"),
            (
                plan.Design.BatteryKwh["unit"],
                plan.Design.Chargers["depot"],
                plan.Design.CarWindows["depot"][0].ToString()
            )
        );

        using var scratch = new Scratch();
        var output = new OutputFolder(scratch.Folder, []);
        PlanFiles.Write(plan, output);
        output.Commit();
        Assert.Equal(File.ReadAllText(Path.Combine(Folder, "plan.csv")), File.ReadAllText(scratch["plan.csv"]));
    }

    [Fact]
    public void The_estimates_open_whole_and_survive_a_round_trip()
    {
        var estimates = EstimatesFile.Read(Folder);
        var (trip, w) = (Assert.Single(estimates.Trips), Assert.Single(estimates.CarWindows));
        Assert.Equal(
            ("=1+1", 2.5, 0.1, new SlackPrice(4, 9)),
            (trip.TripId, trip.RecoveryMinutes, trip.EnergyShare, Assert.Single(trip.SlackPrices))
        );
        Assert.Equal((1.5, 3), (estimates.ReserveKwh["unit"], estimates.ChargerWaitMinutes["depot"]));
        Assert.Equal(
            ("depot", 5, 2, true, false, 7, 80),
            (w.Site, w.From.Hours, w.Chargers, w.OpensRun, w.ClosesRun, w.WaitingCost, w.Revenue)
        );

        using var scratch = new Scratch();
        var output = new OutputFolder(scratch.Folder, []);
        EstimatesFile.Write(estimates, output);
        output.Commit();
        Assert.Equivalent(estimates, EstimatesFile.Read(scratch.Folder), strict: true);

        var negative = File.ReadAllText(scratch["estimates.json"]).Replace("2.5", "-2.5");
        Assert.Contains(
            "recovery_minutes",
            Assert.Throws<InputException>(() => EstimatesFile.Read(scratch.Write("estimates.json", negative))).Message
        );
    }
}
