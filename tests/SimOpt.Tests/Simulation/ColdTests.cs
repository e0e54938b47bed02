namespace SimOpt.Tests.Simulation;

public class ColdTests
{
    private static readonly SimulationOptions TenColder = new() { Days = 1, Stress = new(StressKind.ColdSnap, 10) };

    /// <summary>It uses 1 kWh a km at 20 °C, the temperature of <see cref="OneTrip"/>.</summary>
    private static RegressionEnergy Regression(double perDegree) =>
        new()
        {
            Intercept = 0,
            LogKm = 1,
            LogMass = 0,
            LogMinutes = 0,
            PerDegree = perDegree,
            BestTemperatureC = 20,
            BodyKg = 10_000,
            BatteryWhPerKg = 150,
            PassengerKg = 70,
            MeanLoadShare = 0.5,
        };

    private static Bench OneTrip(EnergyModel energy) =>
        new Bench
        {
            Type = Bench.Bus with { Energy = energy },
            Basis = new() { TemperatureC = DailyProfile.Constant(20) },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Charge("7:00", "8:00", 10);

    [Theory]
    [InlineData(null, 0.02, "assumed to use 2% more")]
    [InlineData(0.0, 0.02, "assumed to use 2% more")]
    [InlineData(0.008, 0.008, "adds 0.8% for each degree")]
    public void A_cold_snap_has_the_models_own_slope_or_else_the_measured_one(double? own, double slope, string note)
    {
        var bench = OneTrip(own is { } perDegree ? Regression(perDegree) : new PerKmEnergy(1));

        var result = Study.Simulate(bench.Scenario, bench.Plan, TenColder);

        Assert.Equal(10 * Math.Exp(10 * slope), result.Simulation!.Mean(Metric.EnergyKwh), 1e-9);
        Assert.Contains(result.Verdict().Points, point => point.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void A_stranded_vehicles_shortfall_counts_the_cold_on_the_rows_that_it_missed()
    {
        var bench = new Bench().Vehicle("1").Trip("a", "6:00", "7:00", 90).Trip("b", "8:00", "9:00", 50);

        var vehicle = bench.Simulate(TenColder).Vehicles[0];

        Assert.Equal(1, vehicle.StrandedShare.Mean);
        Assert.Equal(140 * Math.Exp(0.2) - 80, vehicle.WorstShortfallKwh, 1e-9);
    }

    [Fact]
    public void A_temperature_that_the_model_does_not_feel_is_pointed_out()
    {
        static bool IsPointedOut(Bench bench) =>
            Study
                .Check(bench.Scenario, bench.Plan)
                .Verdict()
                .Points.Any(point => point.StartsWith("temperature_c has no effect", StringComparison.Ordinal));

        Assert.True(IsPointedOut(OneTrip(new PerKmEnergy(1))));
        Assert.False(IsPointedOut(OneTrip(Regression(0.02))));
    }
}
