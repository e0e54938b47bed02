namespace SimOpt.Tests.Simulation;

public class OperatingRuleTests
{
    private static readonly VehicleType Diesel = new() { Id = "diesel", Fuel = new FuelUse(0.4, 1.5, 2.5) };

    private static SimulationOptions Under(StressKind kind, double level) =>
        new() { Days = 1, Stress = new(kind, level) };

    [Theory]
    [InlineData("b", 6)]
    [InlineData(null, 11)]
    public void A_linked_trip_needs_no_turn(string? link, double delayMinutes)
    {
        var bench = new Bench { Basis = new() { Rules = new() { MinTurnMinutes = 5 } } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10, next: link)
            .Trip("b", "7:00", "8:00", 10);

        var result = bench.Simulate(Under(StressKind.Congestion, 0.1));

        Assert.Equal(delayMinutes, result.Trips[1].DelayMinutes.Mean, 1e-6);
    }

    [Theory]
    [InlineData("5:35", "5:55", 4)]
    [InlineData("5:32", "5:52", 1)]
    [InlineData("5:30", "5:50", 0)]
    public void A_pull_out_absorbs_delay_with_its_slack_beyond_the_first_turn(string from, string to, double delay)
    {
        var bench = new Bench
        {
            Basis = new()
            {
                Rules = new() { FirstTurnMinutes = 5, MinTurnMinutes = 9 },
            },
        }
            .Vehicle("1")
            .Deadhead(Bench.Depot, "stop", from, to, 5)
            .Trip("a", "6:00", "7:00", 10, at: "stop");

        // The deadhead takes 4 minutes longer.
        Assert.Equal(delay, bench.Simulate(Under(StressKind.Congestion, 0.2)).Mean(Metric.DelayMinutes), 1e-6);
    }

    [Fact]
    public void A_late_unplugging_delays_the_next_bus_by_the_changeover()
    {
        var bench = new Bench { Site = Bench.Charger with { ChangeoverMinutes = 5 } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 30)
            .Charge("7:00", "7:30", 30)
            .Vehicle("2")
            .Trip("b", "6:00", "7:00", 10)
            .Charge("7:35", "7:45", 10);

        Assert.Equal(["1 07:00–07:30", "2 07:35–07:45"], bench.Events(DayEventKind.Charge));
        Assert.Equal(
            ["1 07:06–07:36", "2 07:41–07:51"],
            bench.Events(DayEventKind.Charge, Under(StressKind.Congestion, 0.1))
        );
    }

    [Fact]
    public void A_long_night_unplugs_a_changeover_before_tomorrows_charge()
    {
        var bench = new Bench { Site = Bench.Charger with { ChangeoverMinutes = 5 } }
            .Vehicle("1")
            .Trip("a", "20:00", "21:00", 50)
            .Charge("29:05", "29:55", 50)
            .Vehicle("2")
            .Trip("b", "5:00", "6:00", 10)
            .Charge("6:00", "6:10", 10);

        var charges = bench.Events(DayEventKind.Charge, Under(StressKind.ColdSnap, 10));

        Assert.Equal("1 29:05–29:55", charges[1]);
        Assert.StartsWith("1 30:15", charges[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Losses_count_against_the_grid_limit_and_are_paid_at_the_sites_own_price()
    {
        var site = Bench.Charger with { Efficiency = 0.8, GridLimitKw = 50, Tariff = DailyProfile.Constant(-0.1) };
        var bench = new Bench
        {
            Site = site,
            Basis = new() { Tariff = DailyProfile.Constant(9), GridCo2KgPerKwh = 0.5 },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60)
            .Charge("7:00", "8:00", 60);

        var result = bench.Simulate();

        Assert.Equal(["1 07:00–08:30"], bench.Events(DayEventKind.Charge));
        string[] metrics = [Metric.ChargedKwh, Metric.BoughtKwh, Metric.PeakKw, Metric.ElectricityCost, Metric.Co2Kg];
        Assert.Equal([60, 75, 50, -7.5, 37.5], metrics.Select(metric => Math.Round(result.Mean(metric), 6)));
    }

    [Theory]
    [InlineData(0, 60 + 10 * 30)]
    [InlineData(30, 40 + 10 * 10)]
    public void Demand_charges_price_their_own_hours_and_windows(int windowMinutes, double charge)
    {
        var site = Bench.Charger with
        {
            DemandChargePerKwDay = 1,
            DemandCharges = [new(Bench.At("22:00"), Bench.At("7:00"), 10)],
            DemandWindowMinutes = windowMinutes,
        };
        var bench = new Bench { Site = site }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 25)
            .Charge("7:00", "7:20", 20)
            .Charge("23:00", "23:10", 5);

        Assert.Equal(charge, bench.Simulate().Mean(Metric.DemandCharge), 1e-6);
    }

    [Fact]
    public void Heating_follows_the_time_driven_and_the_cold_counts_once()
    {
        var bench = new Bench
        {
            Type = Bench.Bus with { AuxiliaryKw = [new(-10, 20), new(10, 0)] },
            Basis = new() { TemperatureC = DailyProfile.Constant(5) },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10);
        var hilly = bench.Scenario with { Trips = [bench.Scenario.Trips[0] with { EnergyFactor = 1.5 }] };
        double Kwh(Scenario scenario, SimulationOptions options) =>
            Study.Simulate(scenario, bench.Plan, options).Simulation!.Mean(Metric.EnergyKwh);

        Assert.Equal(10 + 5 * 1.2, Kwh(bench.Scenario, Under(StressKind.Congestion, 0.2)), 1e-9);
        Assert.Equal(10 + 15, Kwh(bench.Scenario, Under(StressKind.ColdSnap, 10)), 1e-9);
        Assert.Equal(15 + 5, Kwh(hilly, new() { Days = 1 }), 1e-9);
    }

    [Theory]
    [InlineData(Dispatch.AsPlanned)]
    [InlineData(Dispatch.Responsive)]
    public void A_fuel_bus_burns_by_the_km_and_neither_charges_nor_strands(Dispatch dispatch)
    {
        var bench = new Bench
        {
            Type = Diesel,
            Basis = new()
            {
                Dispatch = dispatch,
                Uncertainty = new() { Energy = new Spread(0.5, 0.5) },
            },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "20:00", 500, kwh: 0);

        var result = bench.Simulate(new() { Days = 5 });

        string[] metrics = [Metric.CleanDayShare, Metric.EnergyKwh, Metric.Fuel, Metric.FuelCost, Metric.Co2Kg];
        Assert.Equal([1, 0, 200, 300, 500], metrics.Select(metric => Math.Round(result.Mean(metric), 6)));
        Assert.Empty(result.BatteryTraces);
        Assert.Empty(bench.Events(DayEventKind.Charge));
    }

    [Theory]
    [InlineData("bus", 1)]
    [InlineData("other", 0)]
    public void The_dispatcher_adds_a_charge_only_where_the_type_is_admitted(string admitted, int charges)
    {
        var bench = new Bench
        {
            Site = Bench.Charger with { Types = [admitted] },
            Basis = new() { Dispatch = Dispatch.Responsive },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 30);

        Assert.Equal(charges, bench.Events(DayEventKind.Charge).Length);
    }

    [Fact]
    public void A_planned_charge_waits_one_changeover_for_one_added_charge_to_yield()
    {
        var bench = new Bench
        {
            Site = Bench.Charger with { Chargers = 2, ChangeoverMinutes = 5 },
            Basis = new() { Dispatch = Dispatch.Responsive },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60)
            .Vehicle("2")
            .Trip("b", "6:00", "7:00", 60)
            .Vehicle("3")
            .Trip("c", "6:00", "7:10", 10)
            .Charge("7:10", "7:20", 10);

        Assert.Equal(
            ["1 07:00–08:00", "2 07:00–07:10", "2 07:30–08:20", "3 07:15–07:25"],
            bench.Events(DayEventKind.Charge).Order()
        );
    }
}
