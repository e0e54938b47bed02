using System.Text.Json.Nodes;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

public class OutsidePlannerTests
{
    /// <summary>One bus is late for 4.8% of the departures, and two for none.</summary>
    private static readonly Scenario Pair = Of(10, "06:00", "07:05").Punctual(0.97);

    private static readonly Plan OneBus = Cheapest(Pair).Plan;
    private static readonly Plan TwoBuses = Cheapest(Pair with { Padding = new() { RecoveryMinutes = 10 } }).Plan;

    [Fact]
    public void A_planner_that_heeds_the_recovery_times_is_driven_to_a_plan_that_holds()
    {
        static Plan Choose(Scenario scenario, PlanOptions options) =>
            options.Estimates!.Trips is [var first, _] && first.RecoveryMinutes > 5 ? TwoBuses : OneBus;

        var result = Study.Run(Pair, Quick with { Planner = Choose });

        Assert.True(result.Succeeded);
        Assert.True(result.Plan.SameAs(TwoBuses));
        Assert.Equal((1, RoundKind.Feedback), (result.Rounds[0].Vehicles, result.Rounds.Single(r => r.IsChosen).Kind));
        Assert.Null(result.LowerBound);
        Assert.Equal("given", (string?)JsonNode.Parse(result.ToJson())!["method"]);
    }

    [Fact]
    public void The_energy_margins_alone_steer_a_planner_to_clean_days()
    {
        var scenario = Of(20, "06:00", "08:00", "10:00", "12:00").Clean(0.95);

        var result = Study.Run(scenario, Quick with { Planner = (same, options) => Study.Plan(same, options).Plan });

        Assert.Equal((true, 1, null), (result.Succeeded, result.Vehicles, result.LowerBound));
        Assert.InRange(result.Again().Metrics[Metric.CleanDayShare].Low, 0.95, 0.99);
    }

    [Fact]
    public void A_planner_that_heeds_nothing_misses_the_target()
    {
        var result = Study.Run(Pair, Quick with { Planner = (_, _) => OneBus });

        Assert.Equal((false, 1), (result.Succeeded, result.Vehicles));
    }

    [Fact]
    public void Without_a_target_it_is_asked_once()
    {
        var calls = 0;

        var result = Study.Run(
            Pair with
            {
                Reliability = new(),
            },
            Quick with
            {
                Planner = (_, _) => calls++ == 0 ? TwoBuses : null,
            }
        );

        Assert.Equal((1, 2, null), (calls, result.Vehicles, result.LowerBound));
    }

    [Fact]
    public void A_plan_that_breaks_a_rule_is_refused_with_the_breach()
    {
        var half = TwoBuses with { Duties = [TwoBuses.Duties[0]] };

        var error = Assert.Throws<InputException>(() => Study.Run(Pair, Quick with { Planner = (_, _) => half }));

        Assert.Contains(Study.Check(Pair, half).Violations[0].Message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_with_a_hole_and_no_plan_each_get_their_error()
    {
        Assert.Throws<InputException>(() => Study.Run(Pair, Quick with { Planner = (_, _) => new([null!], new()) }));
        Assert.Throws<NoPlanException>(() => Study.Run(Pair, Quick with { Planner = (_, _) => null }));
    }
}
