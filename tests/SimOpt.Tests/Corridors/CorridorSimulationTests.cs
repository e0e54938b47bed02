using SimOpt.Simulation;

namespace SimOpt.Tests.Corridors;

public class CorridorSimulationTests
{
    /// <summary>Two hours of line 10, with nothing random but the passengers.</summary>
    private static readonly Scenario Calm = (Lines.Line10 with { Uncertainty = new() }).Changed(c =>
        c with
        {
            Service = new(ClockTime.Parse("6:00"), ClockTime.Parse("8:00")),
        }
    );

    private static readonly CorridorDesign Roomy = Lines.BestKnown with { BatteryKwh = 100 };

    [Fact]
    public void With_nothing_random_the_buses_do_as_planned()
    {
        var scenario = Calm with { Tariff = DailyProfile.Constant(0.5) };

        var days = Simulate(scenario, Lines.BestKnown, 3);

        Assert.Equal(new Figure(1, 1, 1), days.Metrics[Metric.OnTimeShare]);
        Assert.Equal(1, days.Metrics[Metric.CleanDayShare].Mean);
        Assert.Equal(0.2, days.Metrics[Metric.LowestSoc].Mean, 1e-9);
        Assert.Equal(26 * 14.7 * 1.46, days.Metrics[Metric.EnergyKwh].Mean, 1e-6);
        Assert.Equal(26 * 14.7 * 1.46 * 0.5, days.Metrics[Metric.ElectricityCost].Mean, 1e-6);
        Assert.Equal(0, days.Metrics[Metric.BunchedShare].Mean + days.Metrics[Metric.PassengersLeft].Mean);
        Assert.All(days.Trips, run => Assert.Equal(0, run.ArrivalDelayMinutes.Mean, 1e-6));
        Assert.True(days.MeetsTargets);
    }

    [Fact]
    public void Runs_leave_the_terminals_after_their_lag_and_take_the_biased_time()
    {
        var scenario = Calm with
        {
            Uncertainty = new() { DepartureLagMinutes = [4], TravelTimeMean = 1.01 },
        };
        var drivingMinutes = 60 * 14.7 / Calm.Corridor!.BusKmh;

        var days = Simulate(scenario, Roomy with { RecoveryMinutes = 5 }, 1);

        Assert.Equal(1, days.Metrics[Metric.UnavoidableLateShare].Mean);
        Assert.All(days.Trips, run => Assert.Equal(4 + 0.01 * drivingMinutes, run.ArrivalDelayMinutes.Mean, 1e-4));
    }

    [Fact]
    public void Passenger_times_agree_with_the_formulas()
    {
        List<(Scenario Scenario, CorridorDesign Design)> cases =
        [
            (Calm, Lines.BestKnown),
            (Calm, CorridorPricing.Today(Calm.Corridor!)),
        ];
        cases.AddRange(
            Enumerable
                .Range(0, 12)
                .Select(seed => Lines.Small(seed).Changed(c => c with { Capacity = null }))
                .Select(scenario => (scenario, CorridorPricing.Today(scenario.Corridor!)))
        );
        var (compared, inside) = (0, 0);
        foreach (var (scenario, design) in cases)
        {
            var demand = new CorridorDemand(scenario.Corridor!);
            var hours = PassengerHours.Of(scenario.Corridor!, demand, design);
            var days = Simulate(scenario, design, 100).Metrics;
            foreach (
                var (metric, total) in new[]
                {
                    (Metric.PassengerWalkMinutes, hours.Walking),
                    (Metric.PassengerWaitMinutes, hours.Waiting),
                    (Metric.PassengerRideMinutes, hours.Riding),
                }.Where(time => time.Item2 > 0)
            )
            {
                var (expected, figure) = (60 * total / (2 * demand.Boardings.Total), days[metric]);
                Assert.Equal(expected, figure.Mean, figure.High - figure.Low);
                (compared, inside) = (
                    compared + 1,
                    inside + (figure.Low <= expected && expected <= figure.High ? 1 : 0)
                );
            }
        }

        Assert.True(
            compared >= 30 && inside >= 0.85 * compared,
            $"{inside} of {compared} intervals hold the formula's value."
        );
    }

    [Fact]
    public void Clean_days_follow_the_law_of_the_worst_run()
    {
        // With no charger on the way, a day is clean if each of its 26 runs uses at most 1.2 times the nominal energy.
        var scenario = Calm.Changed(c => c with { DemandFactor = 0.01 }) with
        {
            Uncertainty = new() { Energy = new(0.1, 0) },
        };
        var sigma = Math.Sqrt(Math.Log(1.01));
        var expected = Math.Pow(
            MathNet.Numerics.Distributions.Normal.CDF(-sigma * sigma / 2, sigma, Math.Log(1.2)),
            26
        );
        var design = new CorridorDesign
        {
            StopsKm = [0, 14.7],
            HeadwayMinutes = 10,
            BatteryKwh = (1.2 * 14.7 * 1.46 - Tolerance.Kwh) / 0.8,
        };

        var clean = Simulate(scenario, design, 10_000).Metrics[Metric.CleanDayShare];

        Assert.Equal(expected, clean.Mean, tolerance: clean.High - clean.Low);
    }

    [Fact]
    public void Uneven_running_lengthens_waits_and_boarding_time_makes_buses_bunch()
    {
        var uneven = Calm.Changed(c => c with { DemandFactor = 3 }) with
        {
            Uncertainty = new() { TravelTime = new(0.06, 0) },
        };
        var design = Roomy with { HeadwayMinutes = 5, RecoveryMinutes = 10 };

        var plain = Simulate(uneven, design, 32).Metrics;
        var crowded = Simulate(uneven.Changed(c => c with { BoardingSeconds = 5 }), design, 32).Metrics;

        Assert.True(plain[Metric.PassengerWaitMinutes].Low > 2.5);
        Assert.True(crowded[Metric.BunchedShare].Low > plain[Metric.BunchedShare].High);
    }

    [Fact]
    public void A_full_bus_leaves_passengers_behind()
    {
        var days = Simulate(Calm.Changed(c => c with { Capacity = 42 }), Lines.BestKnown, 32);

        Assert.True(days.Metrics[Metric.PassengersLeft].Low > 0);
        Assert.True(days.Metrics[Metric.PassengerWaitMinutes].Low > 5);
        Assert.Equal(42, days.Stops.Max(stop => stop.LoadP95));
    }

    [Fact]
    public void An_empty_battery_strands_the_bus_and_its_passengers()
    {
        var days = Simulate(Calm, Lines.BestKnown with { BatteryKwh = 4 }, 20).Metrics;

        Assert.Equal(
            (26, 0, 0),
            (days[Metric.CancelledTrips].Mean, days[Metric.OnTimeShare].Mean, days[Metric.LowestSoc].Mean)
        );
        Assert.Equal(2 * 500 * 130 / 60.0, days[Metric.PassengersLeft].Mean, tolerance: 150.0);
    }

    [Fact]
    public void A_broken_charger_gives_nothing()
    {
        var outage = new Stress(StressKind.SiteOutage, 24) { Site = "km 7.6" };
        var halfBroken = Calm with { Uncertainty = new() { ChargerFailures = new(1, 1) } };

        var without = Simulate(Calm, Roomy, 1, new() { Stress = outage }).Metrics;

        Assert.Equal(1 - (14.7 * 1.46 - 10) / 100, without[Metric.LowestSoc].Mean, 1e-9);
        Assert.Equal(ClockTime.Parse("7:00"), Simulate(Calm, Roomy, 1, new() { Stress = outage }).Stress!.From);
        Assert.Equal(0.15 / 2, Simulate(halfBroken, Roomy, 200).Metrics[Metric.ChargerUtilization].Mean, 0.005);
    }

    [Fact]
    public void A_cold_snap_costs_the_same_share_of_energy_as_on_a_timetable()
    {
        var cold = Simulate(Calm, Roomy, 1, new() { Stress = new(StressKind.ColdSnap, 10) });
        Assert.Equal(26 * 14.7 * 1.46 * Math.Exp(0.02 * 10), cold.Metrics[Metric.EnergyKwh].Mean, 1e-6);
    }

    [Fact]
    public void A_seed_gives_the_same_days_on_any_number_of_threads()
    {
        var scenario = Calm with { Uncertainty = Lines.Line10.Uncertainty with { ChargerFailures = new(20, 1) } };

        Assert.Equal(
            Simulate(scenario, Lines.BestKnown, 70, new() { Threads = 1 }).Metrics,
            Simulate(scenario, Lines.BestKnown, 70, new() { Threads = 3 }).Metrics
        );
    }

    [Fact]
    public void A_plan_without_a_line_is_refused() =>
        Assert.Throws<InputException>(() => Study.Simulate(Calm, new Plan([], new())));

    private static SimulationResult Simulate(
        Scenario scenario,
        CorridorDesign design,
        int days,
        SimulationOptions? options = null
    ) =>
        Simulator.Simulate(
            scenario,
            new CorridorTimetable(scenario.Corridor!, design).Plan(),
            (options ?? new()) with
            {
                Days = days,
            }
        );
}
