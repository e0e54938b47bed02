using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class ChargingTests
{
    private static readonly Scenario NoNight = new() { Rules = new Rules { RepeatsDaily = false } };

    [Fact]
    public void A_tight_plan_runs_exactly_when_nothing_varies()
    {
        // A battery at its floor, a handover on the second, a charge of two rows, and a night that overlaps the next
        // morning.
        var tariff = new DailyProfile([new(Bench.At("7:00"), 0.9), new(Bench.At("23:30"), 0.3)]);
        var bench = new Bench
        {
            Site = Bench.Charger with { Chargers = 2, GridLimitKw = 100 },
            Basis = new() { Tariff = tariff },
        }
            .Vehicle("1")
            .Trip("a", "5:00", "6:00", 80)
            .Charge("6:00", "7:00", 60)
            .Trip("b", "7:00", "8:00", 60)
            .Charge("23:00", "24:00", 60)
            .Charge("24:00", "25:00", 20)
            .Vehicle("2")
            .Trip("c", "15:00", "16:00", 40)
            .Charge("30:00", "31:00", 40)
            .Vehicle("3")
            .Trip("d", "15:00", "16:00", 30)
            .Charge("31:00", "32:00", 30);
        var index = new ScenarioIndex(bench.Scenario);
        Assert.Empty(PlanChecker.Check(index, bench.Plan));

        var result = bench.Simulate(new() { Days = 3 });

        Assert.Equal(PlanCost.Of(index, bench.Plan).Electricity, result.Mean(Metric.ElectricityCost), 1e-9);
        Assert.Equal(new Figure(100, 100, 100), result.Metrics[Metric.PeakKw]);
        Assert.Equal(
            [1, 1, 210, 0],
            new[] { Metric.CleanDayShare, Metric.OnTimeShare, Metric.EnergyKwh, Metric.NightShortfallKwh }.Select(
                result.Mean
            )
        );
        Assert.Equal(
            ["1 06:00–07:00", "1 23:00–25:00", "2 30:00–31:00", "3 31:00–32:00"],
            bench.Events(DayEventKind.Charge)
        );
        var power = result.PowerTraces[0].Mean;
        Assert.Equal((20, 0, 100, 30, 60), (power[30], power[90], power[390], power[450], power[1410]));
        var battery = result.BatteryTraces[0];
        Assert.Equal(
            (Bench.At("5:00"), 0.6, 0.6, 0.5, 1),
            (battery.Start, battery.Mean[30], battery.Low[30], battery.High[90], battery.Mean[^1])
        );
    }

    [Fact]
    public void A_late_vehicle_overruns_and_the_next_one_queues_and_leaves_short()
    {
        var bench = new Bench { Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 30)
            .Charge("8:00", "8:30", 30)
            .Trip("b", "10:00", "11:00", 10)
            .Vehicle("2")
            .Trip("c", "6:00", "7:00", 70)
            .Charge("8:30", "9:00", 30)
            .Trip("d", "9:05", "10:00", 40);
        var options = new SimulationOptions { Days = 1, Stress = new Stress(StressKind.Congestion, 0.1) };

        var result = bench.Simulate(options);

        Assert.Equal(["1 08:12–08:42", "2 08:42–09:05"], bench.Events(DayEventKind.Charge, options));
        Assert.Equal(["2 08:30–08:42"], bench.Events(DayEventKind.Queue, options));
        Assert.Equal(6, result.Sites[0].ChargerWaitMinutes.Mean, 1e-6);
        Assert.Equal(7, result.Sites[0].MissedKwh.Mean, 1e-6);
        Assert.Equal(
            [(CauseKind.Vehicle, "2"), (CauseKind.Chargers, Bench.Depot)],
            result.Causes.Select(cause => (cause.Kind, cause.Subject))
        );
    }

    [Fact]
    public void A_slow_charge_speeds_up_to_end_as_planned()
    {
        var bench = new Bench { Basis = NoNight }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 30)
            .Charge("8:00", "9:00", 30)
            .Trip("b", "10:00", "11:00", 10);
        var options = new SimulationOptions { Days = 1, Stress = new Stress(StressKind.Congestion, 0.125) };

        Assert.Equal(["1 08:15–09:00"], bench.Events(DayEventKind.Charge, options));
        Assert.Equal(40, bench.Simulate(options).Mean(Metric.PeakKw), 1e-6);
    }

    [Fact]
    public void A_charge_ends_for_the_cars_window()
    {
        var bench = new Bench { Basis = NoNight, CarWindows = [new(Bench.At("8:35"), Bench.At("12:00"))] }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 30)
            .Charge("8:00", "8:30", 30)
            .Trip("b", "10:00", "11:00", 10);

        Assert.Equal(
            ["1 08:12–08:35"],
            bench.Events(DayEventKind.Charge, new() { Stress = new Stress(StressKind.Congestion, 0.1) })
        );
    }

    [Fact]
    public void The_curve_slows_a_charge_as_the_battery_fills()
    {
        // From 40 kWh: 40 at 60 kW take 40 min, and the last 20 at 20 kW take an hour.
        var bench = new Bench { Type = Bench.Bus with { ChargingCurve = [new(0, 100), new(0.8, 20)] } }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 60)
            .Charge("8:00", "9:00", 60);

        Assert.Equal(["1 08:00–09:40"], bench.Events(DayEventKind.Charge));
    }

    [Fact]
    public void Catching_up_takes_only_the_power_that_the_grid_limit_leaves()
    {
        // Vehicle 1 comes 30 min late. It keeps its 40 kW beside vehicle 2's until 9:00, and its last 20 kWh then take
        // 20 min.
        var bench = new Bench { Site = Bench.Charger with { Chargers = 2, GridLimitKw = 80 } }
            .Vehicle("1")
            .Trip("a", "6:00", "8:00", 40)
            .Charge("8:00", "9:00", 40)
            .Vehicle("2")
            .Trip("b", "6:00", "7:00", 40)
            .Charge("8:00", "9:00", 40);
        var options = new SimulationOptions { Days = 1, Stress = new Stress(StressKind.Congestion, 0.25) };

        Assert.Equal(["2 08:00–09:00", "1 08:30–09:20"], bench.Events(DayEventKind.Charge, options));
        Assert.Equal(80, bench.Simulate(options).Mean(Metric.PeakKw), 1e-6);
    }

    [Fact]
    public void An_overrunning_night_yields_to_the_next_days_plan()
    {
        var bench = new Bench()
            .Vehicle("1")
            .Trip("a", "5:00", "6:00", 10)
            .Charge("6:00", "6:10", 10)
            .Vehicle("2")
            .Trip("b", "15:00", "16:00", 70, kwh: 60)
            .Charge("29:00", "30:00", 60);

        Assert.Equal(["1 06:00–06:10", "2 29:00–30:00", "2 30:10–30:20"], bench.Events(DayEventKind.Charge));
    }

    [Fact]
    public void An_unfinished_night_carries_over_within_a_run_of_days()
    {
        // Each day uses 70 kWh and the night gives 60, so the lowest level is 30, 20 and then 10.
        var bench = new Bench().Vehicle("1").Trip("a", "6:00", "7:00", 70, kwh: 60).Charge("29:00", "30:00", 60);
        List<SimulatedDay> days = [];
        var options = new SimulationOptions
        {
            Days = 6,
            ConsecutiveDays = 3,
            OnDay = days.Add,
        };

        var result = bench.Simulate(options);

        Assert.Equal(
            [0.3, 0.2, 0.1, 0.3, 0.2, 0.1],
            days.Select(day => Math.Round(day.Values[day.Metrics.ToList().IndexOf(Metric.LowestSoc)], 6))
        );
        Assert.Equal((2 / 3.0, 3), (result.Mean(Metric.CleanDayShare), result.WorstDay));
        Assert.Equal(0.1, Simulator.Replay(bench.Scenario, bench.Plan, options, 6).Metrics[Metric.LowestSoc], 1e-9);
    }

    [Fact]
    public void An_outage_interrupts_a_charge()
    {
        var bench = new Bench().Vehicle("1").Trip("a", "6:00", "7:00", 60).Charge("25:00", "26:00", 60);
        var outage = new Stress(StressKind.SiteOutage, 2) { From = Bench.At("1:30") };

        Assert.Equal(["1 25:00–25:30", "1 27:30–28:00"], bench.Events(DayEventKind.Charge, new() { Stress = outage }));
    }

    [Fact]
    public void A_failing_charger_gives_its_long_run_share_of_a_charge()
    {
        var basis = NoNight with
        {
            Uncertainty = new() { ChargerFailures = new ChargerFailures(MeanHoursBetween: 6, MeanRepairHours: 2) },
        };

        var result = new Bench { Basis = basis }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60)
            .Charge("7:00", "8:00", 60)
            .Trip("b", "8:00", "9:00", 1)
            .Simulate(new() { Days = 10_000, Traces = false });

        FigureAssert.Near(60 * 6 / 8.0, result.Sites[0].EnergyKwh);
    }
}
