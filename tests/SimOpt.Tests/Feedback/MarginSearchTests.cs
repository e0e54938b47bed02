using MathNet.Numerics.Distributions;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>The searches for margins, steered by made-up outcomes whose right settings are known.</summary>
public class MarginSearchTests
{
    private const double AllowedFailures = 0.04;

    private static readonly Scenario Tight = Of(20, "06:00", "07:05", "09:00", "12:00") with
    {
        Uncertainty = new() { Energy = new Spread(0.1, 0), TravelTime = new Spread(0.1, 0) },
        Reliability = new() { OnTimeShare = 0.99, CleanDayShare = 0.95 },
    };

    private static readonly TimetableCandidate Deterministic = OnTrial(Tight, Cheapest(Tight).Search!);

    private readonly CandidatePool<TimetableCandidate> pool = new(new LoopParameters());

    [Fact]
    public void The_first_margin_gives_each_duty_its_share_of_the_failures()
    {
        var first = Start(lateness: 0.5, failures: 10).Next()!;

        Assert.Equal(Normal.InvCDF(0, 1, 1 - AllowedFailures), first.Deviations, 1e-9);
        Assert.Equal(0, first.LatePrice);
        Assert.All(first.Estimates.Trips, trip => Assert.Empty(trip.SlackPrices));

        // Four trips of 20 kWh with a cv of 0.1 deviate by 4 kWh.
        var sharesKwh = first.Estimates.Trips.Sum(trip => 20 * trip.EnergyShare);
        Assert.Equal(4 * first.Deviations, first.Estimates.ReserveKwh["bus"] + sharesKwh, 0.02);
    }

    [Fact]
    public void Batteries_that_hold_get_no_margin()
    {
        var first = Start(lateness: 3, failures: 0.5).Next()!;

        Assert.Equal((0, 0), (first.Deviations, first.Estimates.ReserveKwh["bus"]));
        Assert.All(first.Estimates.Trips, trip => Assert.True(trip.EnergyShare == 0 && trip.SlackPrices.Count > 0));
    }

    [Theory]
    [InlineData(2.0, 1.2)]
    [InlineData(400.0, 3.5)]
    public void Both_settings_find_where_the_targets_just_hold(double leastPrice, double leastDeviations)
    {
        var search = Start(lateness: 3, failures: 10);

        var last = Steer(
            search,
            margins => Math.Pow(leastPrice / margins.LatePrice, 0.3),
            margins => Math.Exp(3 * (leastDeviations - margins.Deviations))
        );

        Assert.InRange(last.LatePrice, leastPrice, 2.1 * leastPrice);
        Assert.InRange(last.Deviations, leastDeviations, leastDeviations + 0.3);
    }

    [Fact]
    public void Margins_that_left_no_plan_are_narrowed_and_the_price_stays()
    {
        var search = Start(lateness: 3, failures: 10);
        var wide = search.Next()!;

        search.BackOff();

        var next = search.Next()!;
        Assert.Equal((wide.Deviations / 2, wide.LatePrice), (next.Deviations, next.LatePrice));
    }

    [Fact]
    public void Padding_finds_the_least_that_holds_and_tries_none_twice()
    {
        var search = new PaddingSearch(Tight, pool, Start(lateness: 3, failures: 10));

        var last = Steer(
            search,
            margins => Math.Exp((7 - margins.Padding.RecoveryMinutes) / 4),
            margins => Math.Exp(50 * (0.15 - margins.Padding.EnergyReserveShare))
        );

        Assert.InRange(last.Padding.RecoveryMinutes, 7, 8);
        Assert.InRange(last.Padding.EnergyReserveShare, 0.15, 0.165);
        Assert.Distinct(pool.Candidates.Select(round => round.Margins.Padding));
    }

    private static TimetableCandidate Outcome(double lateness, double failures) =>
        Deterministic with
        {
            Trial = Deterministic.Trial with { Lateness = lateness, Failures = failures },
            ResidualFailures = failures,
        };

    private TripMarginSearch Start(double lateness, double failures)
    {
        pool.Add([Outcome(lateness, failures)]);
        return new TripMarginSearch(new ScenarioIndex(Tight), pool, AllowedFailures, CancellationToken.None);
    }

    /// <summary>
    /// Runs a search until it ends or has had as many rounds as the loop allows, and returns its last margins.
    /// </summary>
    private Margins Steer(
        IMarginSearch<TimetableCandidate> search,
        Func<Margins, double> lateness,
        Func<Margins, double> failures
    )
    {
        for (var round = 0; round < new LoopParameters().Feedback.Rounds && search.Next() is { } margins; round++)
        {
            var outcome = Outcome(lateness(margins), failures(margins)) with { Margins = margins };
            pool.Add([outcome]);
            search.Learn(outcome);
        }

        return pool.Candidates[^1].Margins;
    }
}
