using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class DispatchRuleTests
{
    private static readonly Uncertainty Wild = new()
    {
        TravelTime = new Spread(0.3, 0.2),
        Energy = new Spread(0.3, 0.3),
    };

    /// <summary>A bus that has 30 minutes, and 5 to turn, to charge 30 kWh.</summary>
    private static Bench Layover =>
        new Bench
        {
            Basis = new()
            {
                Rules = new() { MinTurnMinutes = 5, RepeatsDaily = false },
            },
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 30)
            .Charge("7:00", "7:30", 30)
            .Trip("b", "7:35", "8:35", 60);

    private static SimulationOptions With(Func<DispatchRule> rule, double congestion = 0) =>
        new()
        {
            Days = 1,
            DispatchRule = rule,
            Stress = new(StressKind.Congestion, congestion),
        };

    [Theory]
    [InlineData(0, "1 07:06–07:30", 0)]
    [InlineData(4, "1 07:06–07:34", 4)]
    [InlineData(60, "1 07:06–07:36", 6)]
    [InlineData(-10, "1 07:06–07:20", 0)]
    public void A_rule_says_how_late_a_charge_may_make_the_next_trip(double overrun, string charge, double delay)
    {
        var options = With(() => new Overrun(overrun), congestion: 0.1);

        Assert.Equal([charge], Layover.Events(DayEventKind.Charge, options));
        Assert.Equal(delay, Layover.Simulate(options).Trips[1].DelayMinutes.Mean, 1e-6);
    }

    [Fact]
    public void A_rule_cuts_a_charge_short_for_those_who_wait()
    {
        var bench = Layover
            .Vehicle("2")
            .Trip("c", "6:00", "7:01", 50)
            .Charge("7:01", "7:05", 4)
            .Trip("d", "9:00", "10:00", 10)
            .Vehicle("3")
            .Trip("e", "6:00", "7:02", 30)
            .Charge("7:02", "7:32", 30)
            .Trip("f", "9:00", "10:00", 60);

        // Only the third finds another in the queue. It needs 80 kWh for its last trip, and has 70.
        Assert.Equal("3 07:34–07:44", bench.Events(DayEventKind.Charge, With(() => new Courteous()))[^1]);
        Assert.Equal(1, bench.Simulate(With(() => new Courteous())).Mean(Metric.Interventions));
    }

    [Fact]
    public void A_rule_that_remembers_departures_holds_a_platoon_to_a_headway()
    {
        var bench = new Bench { Type = Bench.Bus with { Coupling = Coupling.SelfPowered } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 10)
            .Vehicle("2")
            .Trip("b", "6:04", "7:04", 10)
            .Vehicle("3")
            .Trip("b", "6:04", "7:04", 10, position: 2);

        var options = With(() => new Headway(10));

        Assert.Equal(["2 06:10–07:10", "3 06:10–07:10"], bench.Events(DayEventKind.LateTrip, options));
        Assert.Empty(bench.Simulate(options).Causes);
    }

    [Theory]
    [InlineData(Dispatch.AsPlanned)]
    [InlineData(Dispatch.Responsive)]
    public void The_default_answers_change_nothing(Dispatch dispatch) => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            var (scenario, plan) = RandomPlans.Make(seed);
            scenario = scenario with { Dispatch = dispatch, Uncertainty = Wild };
            var options = new SimulationOptions { Days = 5, Traces = false };

            var plain = Simulator.Simulate(scenario, plan, options);
            var ruled = Simulator.Simulate(scenario, plan, options with { DispatchRule = () => new() });

            Assert.All(plain.Metrics, metric => Assert.Equal(metric.Value.Mean, ruled.Mean(metric.Key), 1e-6));
        });

    [Fact]
    public void A_rule_with_a_memory_gives_the_same_days_on_any_number_of_threads()
    {
        var (scenario, plan) = RandomPlans.Make(seed: 3);
        var options = new SimulationOptions { Days = 200, DispatchRule = () => new Headway(45) };
        SimulationResult On(int threads) =>
            Simulator.Simulate(scenario with { Uncertainty = Wild }, plan, options with { Threads = threads });

        var alone = On(1);

        Assert.True(alone.Mean(Metric.Interventions) > 0);
        Assert.Equal(alone.Metrics, On(4).Metrics);
    }

    [Fact]
    public void An_answer_that_is_no_number_is_named()
    {
        var error = Assert.Throws<InputException>(() => Layover.Simulate(With(() => new Overrun(double.NaN))));

        Assert.Contains("Overrun.OverrunMinutes gives NaN", error.Message, StringComparison.Ordinal);
    }

    private sealed class Overrun(double minutes) : DispatchRule
    {
        public override double OverrunMinutes(VehicleStatus vehicle) => minutes;
    }

    private sealed class Courteous : DispatchRule
    {
        public override double ChargeToKwh(VehicleStatus vehicle, double plannedKwh) =>
            vehicle is { VehiclesQueuing: > 0, NextTrip: not null }
                ? Math.Min(plannedKwh, vehicle.NeededKwh)
                : plannedKwh;
    }

    private sealed class Headway(double minutes) : DispatchRule
    {
        private double lastDeparture = double.NegativeInfinity;

        public override double HoldMinutes(VehicleStatus lead)
        {
            lastDeparture = Math.Max(lead.Now.Minutes, lastDeparture + minutes);
            return lastDeparture - lead.Now.Minutes;
        }
    }
}
