using System.Text.Json.Nodes;
using SimOpt.Tests.Simulation;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

public class FeedbackLoopTests
{
    /// <summary>One bus leaves late for the second trip on 9.6% of days, which is 4.8% of the departures.</summary>
    private static readonly Scenario Pair = Of(10, "06:00", "07:05");

    [Theory]
    [InlineData(0.93, 1)]
    [InlineData(0.97, 2)]
    public void BuysASecondBusOnlyIfTheTargetNeedsIt(double target, int buses)
    {
        var result = Study.Run(Pair.Punctual(target), Quick);

        Assert.True(result.Succeeded);
        Assert.Equal(buses, result.Vehicles);
        Assert.Equal(1, result.Rounds[0].Vehicles);
        Assert.True(result.Again().MeetsTargets);
    }

    [Fact]
    public void KeepsATightTurnThatUniformPaddingMustPayFor()
    {
        // The peak has one turn with no slack, late on 29% of days. The later ones are as tight, but a second bus is
        // idle by then.
        var scenario = Of(5, "06:00", "06:30", "07:00", "09:00", "10:00", "11:00", "12:00", "13:00", "14:00", "15:00")
            .Punctual(0.96);
        var result = Study.Run(scenario, Quick);
        var padded = Study.Plan(
            scenario with
            {
                Padding = new() { RecoveryMinutes = 0.5 },
            },
            new() { IterationLimit = 0 }
        );

        Assert.Equal((2, 3), (result.Vehicles, padded.Vehicles));
        Assert.InRange(result.Again().Metrics[Metric.OnTimeShare].Mean, 0.96, 0.975);
    }

    [Fact]
    public void ChargesByDayWhatTheTargetNeedsAndLittleMore()
    {
        // Four trips of 20 kWh empty the battery exactly, with a deviation of 4 kWh. At 0.8 a kWh, 1.645 deviations
        // cost 5.26.
        var result = Study.Run(Of(20, "06:00", "08:00", "10:00", "12:00").Clean(0.95), Quick);

        Assert.True(result.Succeeded);
        Assert.InRange(result.Rounds[0].CleanDayShare.Mean, 0.45, 0.57);
        Assert.InRange(result.Objective - result.Rounds[0].Objective, 0.01, 1.3 * 5.26);
        Assert.InRange(result.Again().Metrics[Metric.CleanDayShare].Low, 0.95, 0.99);
        Assert.True(result.LowerBound <= result.Rounds[0].Objective + 1e-6);
    }

    [Fact]
    public void ChoosesTheSmallestBatteryThatHolds()
    {
        // With a cv of 0.1, a trip of 8 kWh outlasts 11, 12 and 13 kWh × 0.8 on 15.7%, 3.0% and 0.4% of days.
        var scenario = Of(8, "06:00")
            .Clean(0.93)
            .WithBus(bus =>
                bus with
                {
                    BatteryKwh = Choice.Between(5, 40),
                    Costs = new VehicleCosts { BatteryPerKwhDay = 1 },
                }
            );

        Assert.Equal(12, Study.Run(scenario, Quick).Plan.Design.BatteryKwh["bus"]);
    }

    [Fact]
    public void SendsABusOffEarlyWhenItsPullOutVaries()
    {
        // Arriving on the dot after 40 min, it would leave late on 22% of days, whatever the padding.
        var line = Of(10, "08:00").Punctual(0.95);
        var scenario = line with
        {
            Trips = [line.Trips[0] with { From = "far" }],
            Deadheads = [new Deadhead(Bench.Depot, "far", 40, 20)],
        };
        var result = Study.Run(scenario, Quick);

        Assert.True(result.Succeeded);
        Assert.True(result.Plan.Duties[0].Activities[0].End < Bench.At("07:57"));
        Assert.Empty(Study.Check(scenario, result.Plan).Violations);
    }

    [Fact]
    public void BuysASpareChargerWhereTheOnlyOneBreaksTooOften()
    {
        // The bus must charge between its two trips. A charger is out a fifth of the time, and both of two a
        // twenty-fifth.
        var line = Of(70, "06:00", "08:30").WithBus(bus => bus with { MaxCount = 1 });
        var scenario = line with
        {
            Sites = [line.Sites[0] with { Chargers = Choice.Between(1, 4), ChargerPerDay = 5 }],
            Uncertainty = new() { ChargerFailures = new ChargerFailures(400, 100) },
            Reliability = new() { CleanDayShare = 0.9 },
        };

        var result = Study.Run(scenario, Quick);

        Assert.Equal((1, 2), (result.Rounds[0].Chargers, result.Chargers));
        Assert.Equal(0.96, result.Again().Metrics[Metric.CleanDayShare].Mean, 0.01);
    }

    [Fact]
    public void NamesMaxCountWhenThatKeepsItFromTheTarget()
    {
        var result = Study.Run(Pair.Punctual(0.97).WithBus(bus => bus with { MaxCount = 1 }), Quick);

        Assert.False(result.Succeeded);
        Assert.Equal(1, result.Vehicles);
        Assert.StartsWith("The limit is max_count", Limit(result), StringComparison.Ordinal);
    }

    [Fact]
    public void NamesTheBatteryWhenOneTripOutlastsIt()
    {
        var result = Study.Run(Of(76, "06:00").Clean(0.95), Quick);

        Assert.False(result.Succeeded);
        Assert.StartsWith("The limit is the battery's range", Limit(result), StringComparison.Ordinal);
        Assert.Contains("28.", Limit(result), StringComparison.Ordinal);
    }

    [Fact]
    public void ReportsDaysThatNoRoundUsed()
    {
        var result = Study.Run(Pair.Punctual(0.93), Quick with { Seed = 5 });
        var same = Study.Simulate(result.Scenario, result.Plan, new() { Days = 2000, Seed = 5 }).Simulation!;

        Assert.Equal(same.Metrics[Metric.DelayMinutes], result.Simulation!.Metrics[Metric.DelayMinutes]);
        Assert.NotEqual(same.Metrics[Metric.OnTimeShare], result.Rounds.Single(round => round.IsChosen).OnTimeShare);
    }

    [Fact]
    public void TooFewReportedDaysDoNotFailAConfirmedPlan()
    {
        var result = Study.Run(Of(20, "06:00", "08:00", "10:00", "12:00").Clean(0.95), Quick with { Days = 20 });

        Assert.False(result.Simulation!.MeetsTargets);
        Assert.True(result.Succeeded);
        Assert.Contains("It was confirmed", result.Verdict().Points[0], StringComparison.Ordinal);
    }

    [Fact]
    public void NeedsNoRoundsWithoutUncertaintyOrATarget()
    {
        foreach (
            var scenario in new[]
            {
                Pair.Punctual(0.99) with
                {
                    Uncertainty = new(),
                },
                Pair.Punctual(0.99) with
                {
                    Reliability = new(),
                },
            }
        )
        {
            var result = Study.Run(scenario, Quick with { Days = 10 });
            Assert.True(result.Succeeded);
            Assert.Equal((1, 0), (result.Vehicles, result.Rounds.Count));
        }
    }

    [Fact]
    public void AnInterruptedRunGivesACheckedPlan()
    {
        using var interrupt = new CancellationTokenSource();
        var progress = new Listener(step =>
        {
            if (step.Detail.StartsWith("round", StringComparison.Ordinal))
                interrupt.Cancel();
        });
        var result = Study.Run(Pair.Punctual(0.97), Quick with { Progress = progress, Cancellation = interrupt.Token });

        Assert.Equal((StopReason.Cancelled, 2), (result.Stop, result.Rounds.Count));
        Assert.Empty(Study.Check(result.Scenario, result.Plan).Violations);
    }

    [Fact]
    public void ASeedRepeatsItsRoundsOnAnyNumberOfThreads()
    {
        var scenario = Of(20, "06:00", "07:05", "09:00", "12:00") with
        {
            Uncertainty = new() { Energy = new Spread(0.1, 0.04), TravelTime = new Spread(0.1, 0) },
            Reliability = new() { OnTimeShare = 0.98, CleanDayShare = 0.95 },
        };
        var options = Quick with { IterationLimit = 1, Days = 10 };

        Assert.Equal(
            Study.Run(scenario, options with { Threads = 1 }).Rounds,
            Study.Run(scenario, options with { Threads = 2 }).Rounds
        );
    }

    private static string Limit(Result result) =>
        JsonNode.Parse(result.ToJson())!["feedback"]!["limit"]!.GetValue<string>();
}
