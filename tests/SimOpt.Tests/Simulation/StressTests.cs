namespace SimOpt.Tests.Simulation;

public class StressTests
{
    /// <summary>
    /// It has 6 min to spare between its trips, 10 kWh above its floor, and 3 hours to spare in the night.
    /// </summary>
    private static readonly Bench Shuttle = new Bench { Type = Bench.Bus with { Capacity = 50 } }
        .Vehicle("1")
        .Trip("a", "6:00", "7:00", 35, passengers: 45)
        .Trip("b", "7:06", "8:06", 35)
        .Charge("25:50", "27:00", 70);

    private static StressTest Test(Stress stress) =>
        Study
            .Stress(
                Shuttle.Scenario,
                Shuttle.Plan,
                new StressOptions
                {
                    Stresses = [stress],
                    Simulation = new() { Days = 2 },
                }
            )
            .Tests[0];

    [Theory]
    [InlineData(StressKind.Congestion, 9 / 60.0, 0.002)]
    [InlineData(StressKind.AgedBatteries, 1 - 70 / 80.0, 0.002)]
    [InlineData(StressKind.ColdSnap, 6.689, 0.1)] // ln(80.02 / 70) / 0.02
    [InlineData(StressKind.ChargerOutage, 3 + 10 / 60.0, 0.05)]
    public void The_limit_is_where_hand_calculation_puts_it(StressKind kind, double limit, double precision)
    {
        var test = Test(Stress.Typical(kind));

        Assert.InRange(test.Limit!.Value, limit - precision, limit + 0.001);
        Assert.False(test.AlwaysHolds);
    }

    [Fact]
    public void A_demand_surge_leaves_passengers_and_breaks_no_target()
    {
        var test = Test(Stress.Typical(StressKind.DemandSurge));

        Assert.True(test.AlwaysHolds);
        Assert.Equal(4, test.AtLevel.Metrics[Metric.PassengersLeft].Mean, 1e-9);
    }

    [Fact]
    public void Only_the_stresses_that_bear_on_the_plan_are_tried()
    {
        var result = Study.Stress(
            Shuttle.Scenario,
            Shuttle.Plan,
            new StressOptions { Simulation = new() { Days = 2 } }
        );

        Assert.Equal(
            Enum.GetValues<StressKind>().Except([StressKind.CarSurge]),
            result.Tests.Select(test => test.Stress.Kind)
        );
        Assert.Contains("Site outage at depot from 01:50", result.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_that_fails_unstressed_has_no_limit()
    {
        var bench = new Bench().Vehicle("1").Trip("a", "6:00", "7:00", 90);

        var result = Study.Stress(bench.Scenario, bench.Plan, new StressOptions { Simulation = new() { Days = 2 } });

        Assert.All(result.Tests, test => Assert.Null(test.Limit));
    }

    [Fact]
    public void Too_few_days_are_not_called_a_miss()
    {
        var scenario = Shuttle.Scenario with { Uncertainty = new() { Energy = new Spread(0.01, 0) } };

        var result = Study.Stress(scenario, Shuttle.Plan, new StressOptions { Simulation = new() { Days = 10 } });

        Assert.Contains("too few", result.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(StressKind.AgedBatteries, 1, null)]
    [InlineData(StressKind.Congestion, double.NaN, null)]
    [InlineData(StressKind.SiteOutage, 1, "elsewhere")]
    public void A_stress_that_makes_no_sense_is_refused(StressKind kind, double level, string? site) =>
        Assert.Throws<InputException>(() => Test(new Stress(kind, level) { Site = site }));
}
