using System.Text.Json.Nodes;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

public class LagAndBiasTests
{
    /// <summary>Five minutes lie between the two trips, so one bus leaves late if it arrives over eight late.</summary>
    private static readonly Scenario Pair = Of(10, "06:00", "07:05") with
    {
        Reliability = new() { OnTimeShare = 0.95 },
    };

    [Theory]
    [InlineData(1.1, 1.0, 1)]
    [InlineData(1.15, 1.0, 2)]
    [InlineData(1.0, 1.15, 2)]
    [InlineData(1.15, 0.9, 1)]
    public void A_bias_buys_a_second_bus_only_if_the_turn_cannot_absorb_it(double mean, double factor, int buses)
    {
        var scenario = Pair with
        {
            Trips = [Pair.Trips[0] with { RunTimeFactor = factor }, Pair.Trips[1]],
            Uncertainty = new() { TravelTimeMean = mean },
        };

        var result = Study.Run(scenario, Quick);

        Assert.Equal((true, buses), (result.Succeeded, result.Vehicles));
    }

    [Theory]
    [InlineData(0.0, 1)]
    [InlineData(3.0, 2)]
    public void A_lag_that_is_on_time_itself_uses_up_the_slack(double lagMinutes, int buses)
    {
        // One bus is late for 4.8% of the departures with no lag, and for 9.9% with one of three minutes.
        var scenario = Pair.Punctual(0.93);

        var result = Study.Run(scenario.Lagged(lagMinutes), Quick);

        Assert.Equal((true, buses), (result.Succeeded, result.Vehicles));
    }

    [Theory]
    [InlineData(0.85, 1)]
    [InlineData(0.92, 2)]
    public void Lags_that_are_late_leave_the_schedule_less_of_the_allowance(double target, int buses)
    {
        // The lags make 6.25% of the departures late, and one bus about 6% more.
        var result = Study.Run(Pair.Punctual(target).Lagged(0, 0, 0, 0, 4), Quick with { Days = 10_000 });

        Assert.Equal((true, buses), (result.Succeeded, result.Vehicles));
    }

    [Theory]
    [InlineData("07:05", 2)]
    [InlineData("07:20", 1)]
    public void A_target_that_the_lag_puts_out_of_reach_is_asked_of_the_vehicles_alone(string second, int buses)
    {
        // After a turn of 20 minutes the bus is nearly always ready, though a second one would be a little more so.
        var scenario = Of(10, "06:00", second).Punctual(0.95).Lagged(0, 1, 9);
        var steps = new List<StageProgress>();

        var result = Study.Run(scenario, Quick with { Progress = new Listener(steps.Add) });

        Assert.Equal((false, buses), (result.Succeeded, result.Vehicles));
        Assert.True(steps[0].IsWarning);
        Assert.Contains("at most 62.5% of departures on time", steps[0].Detail, StringComparison.Ordinal);
        Assert.Equal(steps[0].Detail, (string?)JsonNode.Parse(result.ToJson())!["feedback"]!["limit"]);
        Assert.DoesNotContain(result.Rounds, round => round.IsConfirmed == true);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(4.0)]
    public void The_other_target_is_still_met(double leastLagMinutes)
    {
        var scenario = Of(20, "06:00", "08:00", "10:00", "12:00").Clean(0.95).Lagged(leastLagMinutes, 9) with
        {
            Reliability = new() { OnTimeShare = 0.95, CleanDayShare = 0.95 },
        };

        var result = Study.Run(scenario, Quick);

        Assert.Equal((false, 1), (result.Succeeded, result.Vehicles));
        Assert.InRange(result.Again().Metrics[Metric.CleanDayShare].Low, 0.95, 0.99);
    }
}
