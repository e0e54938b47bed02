using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Corridors;

public class CorridorRunTests
{
    private static readonly Scenario Short = Lines.Line10.Changed(c =>
        c with
        {
            Service = new(ClockTime.Parse("6:00"), ClockTime.Parse("7:00")),
            GridKm = 1.2,
            StopCount = Choice.Between(2, 50),
            HeadwayMinutes = 10,
        }
    );

    [Fact]
    public void The_design_meets_its_targets_on_days_that_no_decision_used()
    {
        var result = Study.Run(Short, new() { Days = 400 });
        var deterministic = JsonNode.Parse(result.ToJson())!["feedback"]!["deterministic"]!;

        Assert.True(result.Succeeded);
        Assert.Empty(Study.Check(Short, result.Plan).Violations);
        Assert.True((double)deterministic["clean_day_share"]!["high"]! < 0.1);
        Assert.InRange(result.Objective / (double)deterministic["objective"]!, 1.001, 1.1);
        Assert.True(Study.Simulate(Short, result.Plan, new() { Days = 400, Seed = 77 }).Simulation!.MeetsTargets);
        Assert.Contains("What reliability costs", result.ToHtml());

        var (first, chosen) = (result.Rounds[0], Assert.Single(result.Rounds, round => round.IsChosen));
        Assert.Equal((RoundKind.Deterministic, Study.Plan(Short).Objective), (first.Kind, first.Objective));
        Assert.Equal(Enumerable.Range(1, result.Rounds.Count), result.Rounds.Select(round => round.Number));
        Assert.Equal(
            (result.Plan.Design.Corridor, result.Objective, result.Vehicles, result.Chargers),
            (chosen.Corridor, chosen.Objective, chosen.Vehicles, chosen.Chargers)
        );
        Assert.True(first.CleanDayShare.High < 0.1 && chosen.CleanDayShare.Mean > 0.95);

        using var scratch = new Scratch();
        result.Save(scratch.Folder);
        var table = File.ReadAllLines(scratch["per_round.csv"]);
        Assert.Equal(result.Rounds.Count + 1, table.Length);
        Assert.StartsWith("1,deterministic,", table[1]);
        Assert.EndsWith(",true", table[chosen.Number]);
    }

    [Fact]
    public void Simulating_a_runs_result_again_drops_what_the_run_concluded_from_its_own_days()
    {
        var run = Study.Run(Short with { Reliability = new() { CleanDayShare = 0.95 } }, new() { Days = 20 });
        var again = Study.Simulate(run, new() { Days = 1000 });

        Assert.Contains("The limit is the number of days", run.ToString());
        Assert.DoesNotContain("The limit is", again.ToString());
        Assert.Equal((false, true), (run.Succeeded, again.Succeeded));
        Assert.Equal(run.Rounds, again.Rounds);
    }

    [Fact]
    public void With_nothing_uncertain_the_deterministic_design_stands()
    {
        var calm = Short with { Uncertainty = new() };

        var result = Study.Run(calm, new() { Days = 5 });

        Assert.True(result.Succeeded);
        Assert.Equal(Study.Plan(calm).Objective, result.Objective, 1e-6);
        Assert.True(Assert.Single(result.Rounds) is { Kind: RoundKind.Deterministic, IsChosen: true });
    }

    [Fact]
    public void A_deterministic_design_that_already_holds_costs_no_more()
    {
        var ample = Short.Changed(c => c with { BatteryKwh = 60, StopsKm = [0, 7.2, 14.7] }) with
        {
            Reliability = new() { OnTimeShare = 0.8, LateAfterMinutes = 15 },
        };
        var result = Study.Run(ample, new() { Days = 100 });

        Assert.True(result.Succeeded);
        Assert.Equal(Study.Plan(ample).Objective, result.Objective);
        Assert.True(result.Rounds[0].IsChosen);
    }

    [Theory]
    [InlineData(12, true)]
    [InlineData(5, false)]
    public void A_fixed_battery_is_helped_with_chargers_or_named_as_the_limit(double batteryKwh, bool holds)
    {
        var scenario = Short.Changed(c =>
            c with
            {
                BatteryKwh = batteryKwh,
                StopsKm = CorridorPricing.Today(c).StopsKm,
            }
        );

        var result = Study.Run(scenario with { Reliability = new() { CleanDayShare = 0.9 } }, new() { Days = 200 });

        Assert.Equal((holds, batteryKwh), (result.Succeeded, result.Plan.Design.Corridor!.BatteryKwh));
        Assert.Equal(!holds, result.ToString().Contains("The limit is corridor.battery_kwh"));
    }

    [Fact]
    public void Run_times_that_no_layover_absorbs_are_named_as_the_limit()
    {
        var wild = Lines.Line10 with
        {
            Uncertainty = new() { TravelTime = new(0, 2) },
            Reliability = new() { OnTimeShare = 0.999 },
        };

        var result = Study.Run(
            wild.Changed(c => c with { StopsKm = [0, 14.7], DemandFactor = 0.1 }),
            new() { Days = 100 }
        );

        Assert.False(result.Succeeded);
        Assert.Contains("The limit is the spread of run times", result.ToString());
    }

    [Theory]
    [InlineData(9.0, true)]
    [InlineData(3.2, false)]
    public void Lags_that_leave_the_target_little_or_no_room_do_not_buy_buses_without_end(double longest, bool isOut)
    {
        // These lags make 37.5% and 4.5% of the departures late.
        var lagged = Short with { Uncertainty = Short.Uncertainty with { DepartureLagMinutes = [0, 1, longest] } };

        var result = Study.Run(lagged, new() { Days = 400 });

        var days = result.Simulation!.Metrics;
        Assert.Equal(isOut, result.ToString().Contains("The limit is the departure lag"));
        Assert.InRange(result.Vehicles, 1, Study.Plan(lagged).Vehicles + 3);
        Assert.InRange(days[Metric.PreventableLateShare].Mean, 0, isOut ? 0.05 * 0.625 : 0.005);
        Assert.InRange(days[Metric.CleanDayShare].Low, 0.95, 1);
    }

    [Fact]
    public void A_bias_of_run_times_gets_recovery_time_though_nothing_is_random()
    {
        var slow = Short.Changed(c => c with { Service = new(ClockTime.Parse("6:00"), ClockTime.Parse("10:00")) }) with
        {
            Uncertainty = new() { TravelTimeMean = 1.2 },
        };

        var result = Study.Run(slow, new() { Days = 5 });

        Assert.True(result.Succeeded);
        Assert.True(result.Rounds[0].OnTimeShare.Mean < 0.95 && result.Vehicles > result.Rounds[0].Vehicles);
    }

    [Fact]
    public void Too_few_days_are_named_as_the_limit()
    {
        var result = Study.Run(Short with { Reliability = new() { CleanDayShare = 0.95 } }, new() { Days = 20 });

        Assert.False(result.Succeeded);
        Assert.Contains("takes 73 or more", (string)JsonNode.Parse(result.ToJson())!["feedback"]!["limit"]!);
    }

    [Fact]
    public void The_level_chosen_on_trial_days_is_nearly_always_confirmed()
    {
        var random = new Random(1);
        var (confirmed, levels) = (0, 0.0);
        for (var i = 0; i < 200; i++)
        {
            var level = ConfirmationTest.Confirmable(
                [.. Enumerable.Range(0, 500).Select(_ => random.NextDouble()).OrderDescending()],
                0.9,
                300
            );
            var share = Enumerable.Range(0, 300).Count(_ => random.NextDouble() <= level) / 300.0;
            (confirmed, levels) = (confirmed + (share >= 0.9 + 1.96 * Math.Sqrt(0.09 / 300) ? 1 : 0), levels + level);
        }

        Assert.InRange(confirmed, 195, 200);
        Assert.InRange(levels / 200, 0.95, 0.98);
    }

    [Fact]
    public void A_written_design_is_checked_and_simulated()
    {
        using var scratch = new Scratch();
        string[] line = [Repository.Scenario("corridor"), "--set", "corridor.grid_km=0.7"];

        var planned = JsonNode.Parse(Tool.Run(["plan", .. line, "--out", scratch["plan"], "--json"]).Out)!;
        var check = Tool.Run(["check", .. line, "--plan", scratch["plan"], "--json"]);
        var simulate = Tool.Run([
            "simulate",
            .. line,
            "--plan",
            scratch["plan"],
            "--days",
            "2",
            "--out",
            scratch["days"],
        ]);

        Assert.Equal(37_576.54, (double)planned["corridor"]!["today_objective"]!, 0.005);
        Assert.Equal(
            (0, (double)planned["objective"]!),
            (check.Exit, (double)JsonNode.Parse(check.Out)!["objective"]!)
        );
        Assert.Equal((0, true), (simulate.Exit, File.Exists(scratch["days/per_stop.csv"])));
        Assert.Equal(
            1,
            Tool.Run(["check", .. line, "--plan", scratch["plan"], "--set", "corridor.charger_kw=50"]).Exit
        );
    }
}
