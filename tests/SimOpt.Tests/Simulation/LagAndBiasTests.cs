using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class LagAndBiasTests
{
    private static readonly SimulationOptions ManyDays = new() { Days = 20_000, Traces = false };

    private static Bench With(Uncertainty uncertainty) => new() { Basis = new() { Uncertainty = uncertainty } };

    /// <summary>Two trips of an hour, with 2 minutes between them.</summary>
    private static Bench TwoTrips(Uncertainty uncertainty) =>
        With(uncertainty).Vehicle("1").Trip("a", "6:00", "7:00", 10).Trip("b", "7:02", "8:02", 10);

    [Fact]
    public void A_lone_trip_is_as_late_as_its_lag()
    {
        var bench = With(new() { DepartureLagMinutes = [0, 1, 9] }).Vehicle("1").Trip("a", "6:00", "7:00", 10);

        var result = bench.Simulate(ManyDays);

        FigureAssert.Near(0.625, result.Metrics[Metric.OnTimeShare]);
        FigureAssert.Near(2.75, result.Metrics[Metric.DelayMinutes]);
        FigureAssert.Near(0.375, result.Metrics[Metric.UnavoidableLateShare]);
        Assert.Equal(0, result.Mean(Metric.PreventableLateShare));
        Assert.Empty(result.Causes);
    }

    [Fact]
    public void A_late_vehicle_and_a_lag_do_not_add_up()
    {
        // The vehicle is ready 3 + 6 - 2 = 7 minutes late for b, which is after its lag.
        var result = TwoTrips(new() { DepartureLagMinutes = [3], TravelTimeMean = 1.1 }).Simulate();

        Assert.Equal(3, result.Trips[0].DelayMinutes.Mean, 1e-6);
        Assert.Equal(7, result.Trips[1].DelayMinutes.Mean, 1e-6);
    }

    [Fact]
    public void Lateness_is_split_into_the_lag_and_what_more_slack_would_prevent()
    {
        // Each lag is over 3 minutes 7 times in 10. Trip b is also late if its own is not, and that of a is over 5.
        var result = TwoTrips(new() { DepartureLagMinutes = [0, 10] }).Simulate(ManyDays);

        FigureAssert.Near(0.7, result.Metrics[Metric.UnavoidableLateShare]);
        FigureAssert.Near(0.3 * 0.5 / 2, result.Metrics[Metric.PreventableLateShare]);
        var cause = Assert.Single(result.Causes);
        Assert.Equal("trip a to trip b", cause.Subject);
        FigureAssert.Near(0.3 * 0.5, cause.PerDay);
    }

    [Fact]
    public void A_negative_lag_is_an_early_start_and_no_delay()
    {
        var bench = TwoTrips(new() { DepartureLagMinutes = [-5] });

        Assert.Equal(["1 05:55–06:55", "1 06:57–07:57"], bench.Events(DayEventKind.Trip));
        Assert.Equal(0, bench.Simulate().Mean(Metric.DelayMinutes));
    }

    [Fact]
    public void Both_biases_multiply_a_trips_run_time_and_leave_deadheads_alone()
    {
        var bench = With(new() { TravelTimeMean = 1.1 })
            .Vehicle("1")
            .Deadhead(Bench.Depot, "stop", "5:30", "6:00", 5)
            .Trip("a", "6:00", "7:00", 10, at: "stop");
        var scenario = bench.Scenario with { Trips = [bench.Scenario.Trips[0] with { RunTimeFactor = 1.5 }] };

        var trip = Simulator.Simulate(scenario, bench.Plan, new() { Days = 1 }).Trips[0];

        Assert.Equal(0, trip.DelayMinutes.Mean);
        Assert.Equal(60 * 1.1 * 1.5 - 60, trip.ArrivalDelayMinutes.Mean, 1e-6);
    }

    [Fact]
    public void A_lag_leaves_the_other_draws_as_they_were()
    {
        var spreads = new Uncertainty { TravelTime = new(0.1, 0.05), Energy = new(0.1, 0.05) };
        var options = new SimulationOptions { Days = 50 };

        var without = TwoTrips(spreads).Simulate(options);
        var lagged = TwoTrips(spreads with { DepartureLagMinutes = [0, 4] }).Simulate(options);

        Assert.Equal(without.Metrics[Metric.EnergyKwh], lagged.Metrics[Metric.EnergyKwh]);
        Assert.DoesNotContain(Metric.UnavoidableLateShare, without.Metrics.Keys);
    }

    [Theory]
    [InlineData(new[] { 0.0, 1, 9 }, 3, 0.375)]
    [InlineData(new[] { 0.0, 3, 3, 3, 7 }, 3, 0.25)]
    [InlineData(new[] { 4.0 }, 3, 1)]
    [InlineData(new[] { 3.0 }, 3, 0)]
    [InlineData(new double[0], 0, 0)]
    public void The_share_of_longer_lags_follows_the_straight_lines(double[] quantiles, double minutes, double share) =>
        Assert.Equal(share, new DepartureLag(quantiles).ShareAbove(minutes), 1e-12);

    [Fact]
    public void The_cars_day_factor_keeps_their_mean_and_widens_their_spread()
    {
        const double cv = 0.2;
        var route = Study.Load(Repository.Scenario("shared-chargers"));
        var options = new QueueOptions { Simulation = ManyDays with { Days = 3000 } };
        var expected = route
            .Sites[0]
            .Cars!.Windows.Sum(window => window.PerHour * (window.To - window.From).TotalHours);

        var result = Study.Queue(route with { Uncertainty = new() { CarsDayCv = cv } }, options);

        // A Poisson count whose rate has a coefficient of variation c has the variance m + (cm)².
        var variance = result.Days.Average(day => Math.Pow(day[Metric.CarsArrived] - expected, 2));
        FigureAssert.Near(expected, result.Simulation.Metrics[Metric.CarsArrived]);
        Assert.Equal(1, variance / (expected + Math.Pow(cv * expected, 2)), 0.1);
    }
}
