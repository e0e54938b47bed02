using System.Text.Json;
using SimOpt.Simulation;
using SimOpt.Simulation.Engine;

namespace SimOpt.Tests.Simulation;

public class StatisticsTests
{
    private const double LateShare = 0.0960;

    private static Bench TwoTrips(double cv = 0.1) =>
        new Bench
        {
            Basis = new()
            {
                Uncertainty = new() { TravelTime = new Spread(cv, 0), Energy = new Spread(cv, cv) },
            },
        }
            .Vehicle("1")
            .Trip("a", "8:00", "9:00", 10)
            .Trip("b", "9:05", "10:05", 10)
            .Charge("23:00", "24:00", 20);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void The_intervals_cover_known_values_about_19_times_in_20(int consecutiveDays)
    {
        const int repeats = 600;
        var bench = TwoTrips();
        var results = Enumerable
            .Range(1, repeats)
            .Select(seed =>
                bench.Simulate(
                    new()
                    {
                        Days = 200,
                        Seed = seed,
                        Threads = 1,
                        Traces = false,
                        ConsecutiveDays = consecutiveDays,
                    }
                )
            )
            .ToList();
        void AssertCovers(double truth, Func<SimulationResult, Figure> figure) =>
            Assert.InRange(
                results.Select(figure).Count(interval => interval.Low <= truth && truth <= interval.High)
                    / (double)repeats,
                0.92,
                0.98
            );

        AssertCovers(20, result => result.Metrics[Metric.EnergyKwh]);
        AssertCovers(1 - LateShare / 2, result => result.Metrics[Metric.OnTimeShare]);
        AssertCovers(1 - LateShare, result => result.Trips[1].OnTimeShare);
        AssertCovers(0, result => result.Trips[0].ArrivalDelayMinutes);
    }

    [Fact]
    public void What_never_happened_still_has_an_interval()
    {
        var result = TwoTrips(cv: 0.01).Simulate(new() { Days = 100 });

        // Wilson's lower end for 100 successes in 100 is 100 / (100 + 1.96²).
        Assert.Equal(0.96301, result.Metrics[Metric.CleanDayShare].Low, 1e-5);
        Assert.Equal(0.96301, result.Metrics[Metric.OnTimeShare].Low, 1e-5);
        Assert.Equal(0.03699, result.Metrics[Metric.CancelledTrips].High, 1e-5);
    }

    [Fact]
    public void One_day_gives_a_wide_and_finite_interval()
    {
        var energy = TwoTrips().Simulate(new() { Days = 1 }).Metrics[Metric.EnergyKwh];

        Assert.Equal(0, energy.Low);
        Assert.InRange(energy.High, 100, 400);
    }

    [Fact]
    public void Threads_change_nothing_and_days_come_in_order()
    {
        var scenario = TwoTrips();
        string Run(int threads, int seed = 1)
        {
            List<SimulatedDay> days = [];
            var result = scenario.Simulate(
                new()
                {
                    Days = 1500,
                    Seed = seed,
                    Threads = threads,
                    OnDay = days.Add,
                }
            );
            Assert.Equal(Enumerable.Range(1, 1500), days.Select(day => day.Day));
            return JsonSerializer.Serialize(result) + string.Join(',', days.SelectMany(day => day.Values));
        }

        Assert.Equal(Run(1), Run(3));
        Assert.NotEqual(Run(1), Run(1, seed: 2));
    }

    [Fact]
    public void It_stops_at_the_width_wanted_on_any_number_of_threads()
    {
        var options = new SimulationOptions
        {
            Days = 1_000_000,
            Until = new IntervalWidth(Metric.OnTimeShare, 0.01),
            Threads = 1,
        };

        var result = TwoTrips().Simulate(options);

        Assert.InRange(result.Metrics[Metric.OnTimeShare].High - result.Metrics[Metric.OnTimeShare].Low, 0.0095, 0.01);
        Assert.Equal(
            JsonSerializer.Serialize(result),
            JsonSerializer.Serialize(TwoTrips().Simulate(options with { Threads = 3 }))
        );
    }

    [Fact]
    public void Cancelling_keeps_the_days_done()
    {
        var result = TwoTrips()
            .Simulate(new() { Days = 100_000, Cancellation = new CancellationToken(canceled: true) });

        Assert.InRange(result.Days, 1, 1000);
    }

    [Fact]
    public void A_fault_in_the_sink_reaches_the_caller() =>
        Assert.Throws<IOException>(() =>
            TwoTrips()
                .Simulate(
                    new()
                    {
                        Days = 10_000,
                        Threads = 3,
                        OnDay = _ => throw new IOException(),
                    }
                )
        );

    [Fact]
    public void The_worst_day_replays_as_it_was_simulated()
    {
        var (bench, days) = (TwoTrips(), new List<SimulatedDay>());
        var result = bench.Simulate(new() { Days = 300, OnDay = days.Add });

        var replay = Simulator.Replay(bench.Scenario, bench.Plan, new SimulationOptions(), result.WorstDay);

        Assert.Equal(days[result.WorstDay - 1].Values, replay.Metrics.Values);
        Assert.Equal(
            days.Max(day => day.Values[day.Metrics.ToList().IndexOf(Metric.DelayMinutes)]),
            replay.Metrics[Metric.DelayMinutes]
        );
    }

    [Fact]
    public void The_distributions_for_planning_match_the_lognormal()
    {
        var bench = TwoTrips();

        var seen = Simulator.Observe(bench.Scenario, bench.Plan, new() { Days = 40_000, Traces = false });

        Assert.Equal(LateShare, seen.LateAfter["a"], 0.006);
        Assert.Equal(LateShare, seen.ArrivalDelays["a"].ShareAbove(8), 0.006);
        Assert.Equal(60.1, seen.LowestMargins["1"].Quantile(0.5), 0.25);
    }

    [Fact]
    public void A_trace_has_the_band_of_its_days()
    {
        // After trip a the battery has lost 10 kWh times a lognormal factor, whose logarithm has a deviation of 0.1411.
        var trace = new Bench { Basis = new() { Uncertainty = new() { Energy = new Spread(0.1, 0.1) } } }
            .Vehicle("1")
            .Trip("a", "8:00", "9:00", 10)
            .Simulate(new() { Days = 2000 })
            .BatteryTraces[0];

        Assert.Equal(0.9, trace.Mean[100], 0.002);
        Assert.Equal(1 - 0.1249, trace.Low[100], 0.004);
        Assert.Equal(1 - 0.0785, trace.High[100], 0.004);
    }

    [Fact]
    public void The_clock_keeps_its_order_when_its_queue_grows()
    {
        var (clock, rung) = (new Clock(), new List<int>());
        clock.Restart(0);
        var alarms = Enumerable.Range(0, 3000).Select(i => new Alarm(clock, () => rung.Add(i)).At(5)).ToList();
        alarms[7].Cancel();

        clock.Advance();

        Assert.Equal(Enumerable.Range(0, 3000).Where(i => i != 7), rung);
    }
}
