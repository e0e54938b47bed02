using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>Trials and confirmations that end early, against tests of a fixed length on the same days.</summary>
public class SequentialTestTests
{
    private const int MostDays = 10_000;
    private const int BatchDays = 40;
    private const double Target = 0.95;

    [Theory]
    [InlineData(0.950, 0.0, 0.5)]
    [InlineData(0.955, 0.0, 0.8)]
    [InlineData(0.960, 0.4, 1.0)]
    [InlineData(0.980, 1.0, 0.2)]
    public void Ending_early_passes_no_plan_that_the_full_test_refuses(
        double trueShare,
        double leastPassed,
        double mostDaysUsed
    )
    {
        var random = new Random(1);

        var tests = Enumerable.Range(0, 400).Select(_ => Confirm(trueShare, random)).ToList();

        Assert.DoesNotContain(tests, test => test.PassesEarly && !test.PassesInFull);
        Assert.InRange(tests.Average(test => test.PassesEarly ? 1 : 0), leastPassed, 1);
        Assert.InRange(tests.Average(test => test.Days) / MostDays, 0, mostDaysUsed);
    }

    [Fact]
    public void A_plan_that_clearly_holds_is_confirmed_on_few_days()
    {
        var result = Study.Run(Of(10, "06:00", "07:05").Punctual(0.8), Quick);

        var feedback = JsonNode.Parse(result.ToJson())!["feedback"]!;
        Assert.True(result.Succeeded);
        Assert.Equal((256, 1024), ((int)feedback["trial_days"]!, (int)feedback["confirmation"]!["days"]!));
    }

    [Fact]
    public void A_plan_gets_one_confirmation_and_a_repeated_round_none()
    {
        var scenario = Of(10, "06:00", "07:05").Punctual(0.8);
        using var clock = new RunClock(Quick, new LoopParameters(), scenario.Trips.Count);
        var trials = new PlanTrials(new ScenarioIndex(scenario), clock, new PlanEvaluator(scenario, Quick, clock));
        var pool = new CandidatePool<TimetableCandidate>(clock.Parameters);
        var proposal = new Proposal(new Margins(new Estimates(), scenario.Padding), Cheapest(scenario).Search!);
        var otherSettings = proposal with { Margins = proposal.Margins with { Deviations = 1 } };

        Assert.NotNull(Assert.Single(trials.AsPlanned(RoundKind.Feedback, proposal, pool)).Confirmation);
        Assert.Empty(trials.AsPlanned(RoundKind.Feedback, proposal, pool));
        Assert.Null(Assert.Single(trials.AsPlanned(RoundKind.Feedback, otherSettings, pool)).Confirmation);
    }

    private static (bool PassesEarly, bool PassesInFull, int Days) Confirm(double trueShare, Random random)
    {
        var test = new SequentialConfirmation(MostDays, MostDays);
        var (days, cleanDays) = (0, 0);
        (bool Passes, int Days)? early = null;
        bool Passes() => ConfirmationTest.Clears(Wilson(cleanDays, days), days, Target, MostDays);

        while (days < MostDays)
        {
            days += BatchDays;
            cleanDays += Binomial.Sample(random, trueShare, BatchDays);
            var target = new TargetResult(Metric.CleanDayShare, Target, Wilson(cleanDays, days));
            if (early is null && test.IsDecided([target], days))
                early = (Passes(), days);
        }

        return (early?.Passes ?? Passes(), Passes(), early?.Days ?? days);
    }

    private static Figure Wilson(int successes, int trials)
    {
        const double Z = 1.96;
        var centre = (successes + Z * Z / 2) / (trials + Z * Z);
        var halfWidth = Z / (trials + Z * Z) * Math.Sqrt(successes * (trials - successes) / (double)trials + Z * Z / 4);
        return new Figure((double)successes / trials, centre - halfWidth, centre + halfWidth);
    }
}
