using MathNet.Numerics.Distributions;

namespace SimOpt.Tests.Simulation;

public class SimulatedBlockTests
{
    /// <summary>Blocks of 70 and 40 kWh, each with 80 to use and an hour and a quarter to refill at 60 kW.</summary>
    private static Bench TwoBlocks(Uncertainty? uncertainty = null) =>
        new Bench
        {
            Basis = new() { Uncertainty = uncertainty ?? new() },
            Site = Bench.Charger with { Chargers = 2 },
        }
            .Vehicle("long")
            .Trip("a", "6:00", "7:00", 70)
            .Charge("28:45", "30:00", 70)
            .Vehicle("short")
            .Trip("b", "6:00", "7:00", 20)
            .Trip("c", "7:05", "8:00", 20)
            .Charge("28:45", "30:00", 40);

    private static Result Simulate(Bench bench, SimulationOptions options) =>
        Study.Simulate(bench.Scenario, bench.Plan with { FromBlocks = new(new HashSet<string>()) }, options);

    private static Result Under(StressKind kind, double level) =>
        Simulate(TwoBlocks(), new() { Days = 1, Stress = new(kind, level) });

    [Fact]
    public void A_block_that_the_cold_takes_below_its_floor_does_not_work()
    {
        var result = Under(StressKind.ColdSnap, 10);

        var shortKwh = 70 * Math.Exp(0.2) - 80;
        Assert.Equal([false, true], result.Blocks.Select(block => block.Works));
        Assert.Equal(-shortKwh, result.Blocks[0].MarginKwh, 1e-9);
        Assert.Equal(80 - 40 * Math.Exp(0.2), result.Blocks[1].MarginKwh, 1e-9);
        Assert.Equal(
            [BlockFaultKind.Battery, BlockFaultKind.Night],
            result.Blocks[0].Faults.Select(fault => fault.Kind)
        );
        Assert.Equal(shortKwh, result.Blocks[0].Faults[0].Kwh!.Value, 1e-9);
        Assert.Equal("1 of 2 blocks cannot run as given under the stress.", result.Verdict().Headline);
        Assert.False(result.Succeeded);
    }

    [Fact]
    public void A_block_that_fails_anyway_has_both_shortfalls()
    {
        var bench = new Bench { Basis = new() { Rules = new() { RepeatsDaily = false } } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 85);

        var result = Simulate(bench, new() { Days = 1, Stress = new(StressKind.AgedBatteries, 0.1) });

        var faults = result.Blocks[0].Faults;
        Assert.Equal([5, 13], faults.Select(fault => Math.Round(fault.Kwh!.Value, 6)));
        Assert.Equal("Even without the stress it falls 5.0 kWh short.", faults[0].Message);
    }

    [Fact]
    public void Congestion_fails_the_block_that_it_makes_late()
    {
        var result = Under(StressKind.Congestion, 0.2);

        Assert.True(result.Blocks[0].Works);
        Assert.Equal(60 * 0.2 - 5, Assert.Single(result.Blocks[1].Faults).Minutes!.Value, 1e-6);
    }

    [Fact]
    public void Simulating_again_without_the_stress_restores_the_verdicts()
    {
        var result = Study.Simulate(Under(StressKind.AgedBatteries, 0.3), new() { Days = 1 });

        Assert.All(result.Blocks, block => Assert.True(block.Works));
        Assert.True(result.Succeeded);
    }

    [Fact]
    public void A_block_that_often_fails_is_at_risk_and_gets_the_battery_for_19_days_in_20()
    {
        var sigma = Math.Sqrt(Math.Log(1 + 0.2 * 0.2));
        var factor = LogNormal.InvCDF(-sigma * sigma / 2, sigma, 0.95);

        var result = Simulate(TwoBlocks(new() { Energy = new(0, 0.2) }), new() { Days = 4000, Traces = false });

        FigureAssert.Near(70 * factor / 0.8, result.Simulation!.Vehicles[0].NeededBatteryKwh!.Value);
        FigureAssert.Near(40 * factor / 0.8, result.Simulation.Vehicles[1].NeededBatteryKwh!.Value);
        Assert.Equal(
            [true, false],
            result.Summary()["blocks"]!["verdicts"]!.AsArray().Select(block => (bool)block!["at_risk"]!)
        );
        Assert.Contains("in 1 of 2 blocks the battery fails", result.Verdict().Headline, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stranded_block_needs_what_its_later_charge_would_have_missed_too()
    {
        // It comes half an hour late, and so takes 30 of its 60 kWh: it goes down by 110 - 30 + 70.
        var bench = new Bench { Basis = new() { Uncertainty = new() { TravelTimeMean = 1.5 } } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 110)
            .Charge("7:00", "8:00", 60)
            .Trip("b", "8:00", "9:00", 70);

        var vehicle = Simulate(bench, new() { Days = 1 }).Simulation!.Vehicles[0];

        Assert.Equal(1, vehicle.StrandedShare.Mean);
        Assert.Equal(150 / 0.8, vehicle.NeededBatteryKwh!.Value.Mean, 1e-6);
    }

    [Fact]
    public void An_aged_battery_must_be_larger_when_new()
    {
        var needed = Under(StressKind.AgedBatteries, 0.5).Simulation!.Vehicles[0].NeededBatteryKwh!.Value;

        Assert.Equal(70 / 0.8 / 0.5, needed.Mean, 1e-6);
        Assert.Equal(needed.Low, needed.High);
    }

    [Fact]
    public void The_battery_needed_carries_its_own_mass()
    {
        // With a battery of B kWh the bus weighs 1,000 + 10 B kg, and uses a thousandth of that for each km.
        var heavy = new RegressionEnergy
        {
            Intercept = Math.Log(0.001),
            LogKm = 1,
            LogMass = 1,
            LogMinutes = 0,
            PerDegree = 0,
            BestTemperatureC = 20,
            BodyKg = 1000,
            BatteryWhPerKg = 100,
            PassengerKg = 0,
            MeanLoadShare = 0,
        };
        var type = Bench.Bus with { Energy = heavy };

        // For 60 km, 0.8 B = 60 + 0.6 B. For 90 km, no battery will do.
        Assert.Equal(300, BatterySizing.RatedKwhFor(type, 100, depthKwh: 120, usableShare: 0.8), 0.1);
        Assert.Equal(double.PositiveInfinity, BatterySizing.RatedKwhFor(type, 100, depthKwh: 180, usableShare: 0.8));
    }
}
