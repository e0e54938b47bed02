using SimOpt.Reports;

namespace SimOpt.Tests.Reports;

public sealed class VerdictTests
{
    [Fact]
    public void A_plan_that_was_not_simulated_claims_no_reliability()
    {
        var verdict = Shuttle.Checked().Verdict();
        Assert.Equal(Tone.Neutral, verdict.Tone);
        Assert.Equal(
            [
                "It costs 500.00 EUR a day.",
                "Most fragile: the battery of vehicle hub1 falls to 23.3%, 5.0 kWh above its floor; "
                    + "vehicle hub1 has 10 min to spare before trip hub0-1 at 07:00.",
            ],
            verdict.Points
        );
    }

    [Theory]
    [InlineData(0.96, 0.98, "The plan holds")]
    [InlineData(0.94, 0.98, "The plan may hold")]
    [InlineData(0.90, 0.94, "The plan does not hold")]
    public void A_plan_holds_only_if_the_whole_interval_reaches_the_target(double low, double high, string headline)
    {
        var onTime = new Figure((low + high) / 2, low, high);
        var simulation = new SimulationResult
        {
            Days = 100,
            Seed = 1,
            Metrics = new Dictionary<string, Figure> { [Metric.OnTimeShare] = onTime },
            Targets = [new(Metric.OnTimeShare, 0.95, onTime)],
        };
        var result = Shuttle.Checked() with { Simulation = simulation };

        Assert.StartsWith(headline, result.Verdict().Headline, StringComparison.Ordinal);
        Assert.True(result.Succeeded);
        Assert.Equal(low >= 0.95, (result with { MustMeetTargets = true }).Succeeded);
    }

    [Fact]
    public void Frequent_failures_make_the_headline_even_with_no_target()
    {
        var (scenario, plan) = Shuttle.Build();
        string Headline(double energyCv) =>
            Study
                .Simulate(
                    scenario with
                    {
                        Uncertainty = new() { Energy = new(energyCv, 0) },
                    },
                    plan,
                    new() { Days = 100 }
                )
                .Verdict()
                .Headline;

        Assert.Contains("a trip or a battery fails on", Headline(0.3), StringComparison.Ordinal);
        Assert.Contains("sets no reliability target", Headline(0), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_broken_rule_is_printed()
    {
        var (scenario, plan) = Shuttle.Build();
        var result = Study.Check(scenario, plan with { Duties = [plan.Duties[0]] });

        Assert.Equal(Tone.Bad, result.Verdict().Tone);
        Assert.Equal(Shuttle.Loops, result.Violations.Count);
        Assert.All(result.Violations, violation =>
            Assert.Contains(violation.Message, result.ToString(), StringComparison.Ordinal)
        );
    }
}
