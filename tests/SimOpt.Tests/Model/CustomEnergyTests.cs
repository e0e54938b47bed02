using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Model;

public class CustomEnergyTests
{
    private static readonly Plan OneTrip = new(
        [new Duty("1", "bus", [Row(ActivityKind.Trip, "06:00", "07:00", "A", "A", -40, "1", 1)])],
        new Design
        {
            BatteryKwh = new Dictionary<string, double> { ["bus"] = 100 },
            Chargers = new Dictionary<string, int> { ["A"] = 1 },
        }
    );

    [Fact]
    public void A_plan_is_checked_against_it()
    {
        Assert.Empty(Study.Check(With(drive => drive.Km * drive.Km / 10), OneTrip).Violations);
        Assert.Contains(
            "uses 50.000 kWh",
            Assert.Single(Study.Check(With(drive => drive.Km + drive.Minutes / 2), OneTrip).Violations).Message
        );
    }

    /// <summary>
    /// Each trip takes 40 kWh on the first model and 55 on the second, so only the first lets a bus run both.
    /// </summary>
    [Theory]
    [InlineData(20, 1)]
    [InlineData(35, 2)]
    public void It_is_planned_with_and_no_bound_is_claimed(double kwhToStart, int buses)
    {
        var scenario = With(drive => kwhToStart + drive.Km) with
        {
            Trips = [Trip("1", "06:00", "07:00", 20), Trip("2", "07:00", "08:00", 20)],
        };

        var result = Study.Plan(scenario, new PlanOptions { IterationLimit = 3, Threads = 1 });

        Assert.Empty(result.Violations);
        Assert.Equal(buses, result.Plan.Duties.Count);
        Assert.Null(result.LowerBound);
    }

    [Fact]
    public void The_simulator_tells_it_of_a_cold_snap()
    {
        var scenario = With(drive => drive.Km + 30 - drive.Celsius) with { TemperatureC = DailyProfile.Constant(10) };
        var options = new SimulationOptions { Days = 2, Stress = new Stress(StressKind.ColdSnap, 15) };

        var simulated = Study.Simulate(scenario, OneTrip, options).Simulation!;

        Assert.Equal(20 + 30 + 5, simulated.Metrics[Metric.EnergyKwh].Mean, 1e-6);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void An_answer_that_is_no_amount_of_energy_is_refused(double kwh) =>
        Assert.Contains(
            "for 20 km in 60 min",
            Assert.Throws<InputException>(() => Study.Check(With(_ => kwh), OneTrip)).Message
        );

    [Fact]
    public void One_that_uses_the_temperature_needs_one() =>
        Assert.Contains(
            "uses the temperature, and the scenario has none",
            Assert.Throws<InputException>(() => Study.Check(With(drive => 50 - drive.Celsius), OneTrip)).Message
        );

    [Fact]
    public void A_type_needs_a_model_or_fuel()
    {
        var type = new VehicleType
        {
            Id = "bus",
            BatteryKwh = 100,
            Soc = Bus.Soc,
        };
        var scenario = With(_ => 0) with { VehicleTypes = [type] };

        var error = Assert.Throws<InputException>(() => Study.Check(scenario, OneTrip));

        Assert.Contains("neither energy nor fuel", error.Message);
    }

    private static Scenario With(Func<Drive, double> kwh) =>
        Scenario(Trip("1", "06:00", "07:00", 20)) with
        {
            VehicleTypes = [Bus with { Energy = new CustomEnergy(kwh) }],
            Rules = new Rules { RepeatsDaily = false },
        };
}
