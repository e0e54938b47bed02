using MathNet.Numerics.Distributions;
using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>The margins of single trips and types, against formulas and plain sampling.</summary>
public class AllowanceTests
{
    private static readonly Scenario Pair = Of(10, "06:00", "07:05").Punctual(0.97);

    [Fact]
    public void An_hours_trip_with_a_tenth_of_spread_is_eight_minutes_late_as_the_lognormal_says() =>
        Assert.Equal(0.0960, new RunTimeRisk(Pair).OfDelay(Pair.Trips[0], 8), 0.0001);

    [Fact]
    public void A_lag_alone_delays_an_arrival_by_its_own_distribution()
    {
        var scenario = Pair with { Uncertainty = new() { DepartureLagMinutes = [0, 1, 9] } };

        Assert.Equal(0.375, new RunTimeRisk(scenario).OfDelay(scenario.Trips[0], 3), 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    [InlineData(18)]
    public void Lag_bias_and_spread_together_agree_with_sampling(double minutes)
    {
        const int Samples = 40_000;
        var uncertainty = Pair.Uncertainty with { DepartureLagMinutes = [-1, 1, 9], TravelTimeMean = 1.1 };
        var trip = Pair.Trips[0] with { RunTimeFactor = 0.95 };
        var random = new Random(1);
        var factor = LogNormal.WithMeanVariance(1, 0.01, random);
        double Lag() => random.Next(2) == 0 ? -1 + 2 * random.NextDouble() : 1 + 8 * random.NextDouble();

        var late = Enumerable.Range(0, Samples).Count(_ => Lag() + 60 * 1.1 * 0.95 * factor.Sample() - 60 > minutes);

        var risk = new RunTimeRisk(Pair with { Uncertainty = uncertainty });
        Assert.Equal((double)late / Samples, risk.OfDelay(trip, minutes), 0.008);
    }

    [Fact]
    public void Slack_prices_fall_with_the_slack_and_follow_the_price_of_lateness()
    {
        var pricing = PricingOf(Pair);

        var prices = pricing.PricesAfter(Pair.Trips[0], latePrice: 100);
        var doubled = pricing.PricesAfter(Pair.Trips[0], latePrice: 200);

        Assert.Equal(4, prices.Count);
        Assert.All(prices.Zip(prices.Skip(1)), pair => Assert.True(pair.First.UnderMinutes < pair.Second.UnderMinutes));
        Assert.All(prices.Zip(prices.Skip(1)), pair => Assert.True(pair.First.Price > pair.Second.Price));
        Assert.All(prices.Zip(doubled), pair => Assert.Equal(2 * pair.First.Price, pair.Second.Price, 1e-5));
        Assert.Empty(pricing.PricesAfter(Pair.Trips[0], latePrice: 0));
    }

    [Fact]
    public void The_slack_that_the_timetable_offers_is_priced_at_its_own_risk()
    {
        // With five minutes of slack, 9.6% of days have a late departure, and 19.7% pass some delay on.
        var parameters = SlackPricingParameters.Default;
        var expected = 100 * parameters.UsualKnockOn * (0.0960 + parameters.PassedOnWeight * 0.1970);

        var prices = PricingOf(Pair).PricesAfter(Pair.Trips[0], latePrice: 100);

        Assert.Equal(expected, prices.First(price => price.UnderMinutes > 5).Price, 0.05);
    }

    [Theory]
    [InlineData(0.0, 3.0)]
    [InlineData(0.05, 4.2426)]
    public void Reserve_and_shares_add_up_to_the_deviation_of_a_typical_duty(double dayCv, double deviationKwh)
    {
        // Four trips of 15 kWh with a cv of 0.1 deviate by 3 kWh, and a day's cv of 0.05 adds as much in squares.
        var scenario = Of(15, "06:00", "08:00", "10:00", "12:00").Clean(0.95) with
        {
            Uncertainty = new() { Energy = new Spread(0.1, dayCv) },
        };

        var (reserveKwh, shares) = MarginOf(scenario, deviations: 2);

        Assert.Equal(2 * deviationKwh, reserveKwh + 15 * shares.Values.Sum(), 0.001);
    }

    [Fact]
    public void A_trip_that_nearly_fills_the_battery_gets_only_the_room_that_is_left()
    {
        var (reserveKwh, shares) = MarginOf(Of(76, "06:00").Clean(0.95), deviations: 3);

        Assert.InRange(reserveKwh + 76 * shares["t1"], 3.9, 4);
    }

    [Fact]
    public void A_bias_of_run_times_adds_what_the_energy_model_makes_of_it()
    {
        var model = new RegressionEnergy
        {
            Intercept = 1,
            LogKm = 0,
            LogMass = 0,
            LogMinutes = 0.5,
            PerDegree = 0,
            BestTemperatureC = 20,
            PassengerKg = 0,
            MeanLoadShare = 0,
            BodyKg = 1000,
            BatteryWhPerKg = 100,
        };
        var scenario = Of(10, "06:00").WithBus(bus => bus with { Energy = model }) with
        {
            Uncertainty = new() { TravelTimeMean = 1.21 },
            TemperatureC = DailyProfile.Constant(20),
        };

        var (_, shares) = MarginOf(scenario, deviations: 2);

        Assert.Equal(0.1, shares["t1"], 1e-9);
    }

    private static SlackPricing PricingOf(Scenario scenario)
    {
        var tried = OnTrial(scenario, Cheapest(scenario).Search!);
        return new SlackPricing(scenario, tried.Plan, tried.Observations);
    }

    private static (double ReserveKwh, Dictionary<string, double> Shares) MarginOf(Scenario scenario, double deviations)
    {
        var margin = new EnergyMargin(
            new ScenarioIndex(scenario),
            scenario.VehicleTypes[0],
            Cheapest(scenario).Plan,
            0.04
        );
        return margin.At(deviations, pooledShare: 0, scenario.Trips.ToDictionary(trip => trip.Id, _ => 0.0));
    }
}
