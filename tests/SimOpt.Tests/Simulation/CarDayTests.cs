using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

public class CarDayTests
{
    private static readonly Scenario Route = Study.Load(Repository.Scenario("shared-chargers"));
    private static readonly Site Lake = Route.Sites[0];

    private static SimulationResult Cars(int days, params string[] times) =>
        CarSimulator.Simulate(
            Route,
            new Design
            {
                Chargers = new Dictionary<string, int> { [Lake.Id] = 6 },
                CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>>
                {
                    [Lake.Id] = [.. times.Chunk(2).Select(pair => new ClockSpan(Bench.At(pair[0]), Bench.At(pair[1])))],
                },
            },
            new SimulationOptions { Days = days }
        );

    [Theory]
    [InlineData("5:00 14:00 16:00 23:00", 137.1, 49.8, 86.9, 1890.4, 283.1)]
    [InlineData("5:00 23:00", 165.1, 62.1, 102.6, 2223.9, 373.0)]
    public void A_whole_day_has_the_figures_of_an_independent_simulation(
        string times,
        double arrived,
        double away,
        double served,
        double revenue,
        double waiting
    )
    {
        var result = Cars(5000, times.Split(' '));

        FigureAssert.Near(arrived, result.Metrics[Metric.CarsArrived], slack: 0.1);
        FigureAssert.Near(away, result.Metrics[Metric.CarsTurnedAway], slack: 0.1);
        FigureAssert.Near(served, result.Metrics[Metric.CarsServed], slack: 0.1);
        FigureAssert.Near(revenue, result.Metrics[Metric.CarRevenue], slack: 1);
        FigureAssert.Near(waiting, result.Metrics[Metric.CarWaitingCost], slack: 0.3);
        Assert.Equal(
            result.Mean(Metric.CarsArrived),
            new[] { Metric.CarsTurnedAway, Metric.CarsServed, Metric.CarsGaveUp }.Sum(result.Mean),
            1e-9
        );
        Assert.Equal(
            result.Mean(Metric.CarWaitingCost),
            result.QueueTraces[0].Mean.Sum() / 60 * Lake.Cars!.WaitingPerHour,
            1.0
        );
        Assert.Equal(
            result.Mean(Metric.CarWaitingCost),
            result.CarMinutes.Sum(m => m.WaitedMinutes) / 60 * Lake.Cars.WaitingPerHour,
            1e-6
        );
        Assert.Equal(result.Mean(Metric.CarsTurnedAway), result.CarMinutes.Sum(m => m.TurnedAway), 1e-6);
        Assert.Equal(result.Mean(Metric.CarRevenue), result.CarMinutes.Sum(m => m.Revenue), 3.0);
    }

    [Fact]
    public void The_windows_estimates_add_up_to_a_whole_day_of_any_choice()
    {
        var estimates = new Estimates
        {
            CarWindows = CarSimulator.EstimateWindows(Route, Lake, 6, new SimulationOptions { Days = 500 }),
        };

        Assert.Equal(8 * 4 - 4, estimates.CarWindows.Count);
        foreach (
            var choice in (string[])
                ["5:00 23:00", "5:00 14:00 16:00 23:00", "7:00 9:00 16:00 18:00", "7:00 11:00 14:00 21:00"]
        )
        {
            var day = Cars(500, choice.Split(' '));
            var (waiting, revenue) = CarPricing.Day(
                Lake,
                6,
                [.. Lake.Cars!.Windows.Select(w => day.Windows.Any(given => given.From == w.From))],
                estimates
            );
            Assert.Equal(1, revenue / day.Mean(Metric.CarRevenue), 0.005);
            Assert.Equal(1, waiting / day.Mean(Metric.CarWaitingCost), 0.02);
        }
    }

    [Fact]
    public void With_priority_a_bus_charges_as_planned_and_the_cars_get_the_rest()
    {
        // So many cars come that the charger never idles: they get 08:00 to 12:00, less the bus's hour.
        var cars = new CarDemand
        {
            PowerKw = 10,
            QueuePlaces = 5,
            FeePerKwh = 1,
            Windows =
            [
                new CarWindow
                {
                    From = Bench.At("8:00"),
                    To = Bench.At("12:00"),
                    PerHour = 600,
                    KwhMean = 7,
                    Use = WindowUse.Buses,
                },
            ],
        };
        var bench = new Bench { Site = Bench.Charger with { Cars = cars } }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60)
            .Charge("9:00", "10:00", 60);
        var options = new SimulationOptions { Days = 20, CarPolicy = CarPolicy.BusPriority };

        var result = Study.Queue(bench.Scenario, new QueueOptions { Plan = bench.Plan, Simulation = options });

        Assert.Equal(30, result.Simulation.Mean(Metric.CarRevenue), 0.05);
        Assert.Equal(5, result.Simulation.Mean(Metric.CarsServed));
        Assert.Equal(0, result.WithWindows!.Mean(Metric.CarRevenue));
        Assert.Equal(["1 09:00–10:00"], bench.Events(DayEventKind.Charge, options));
        Assert.Contains("Fixed windows", result.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_queue_study_meets_the_same_cars_as_the_buses_simulation()
    {
        var bench = new Bench
        {
            Site = Bench.Charger with { Cars = Lake.Cars },
            CarWindows = [new(Bench.At("7:00"), Bench.At("18:00"))],
        }
            .Vehicle("1")
            .Trip("a", "6:00", "7:00", 60)
            .Charge("23:00", "24:00", 60);
        var options = new SimulationOptions { Days = 50 };

        var alone = Study.Queue(bench.Scenario, new QueueOptions { Plan = bench.Plan, Simulation = options });

        Assert.Equal(bench.Simulate(options).Metrics[Metric.CarRevenue], alone.Simulation.Metrics[Metric.CarRevenue]);
        Assert.Equal(5, alone.Formulas.Count);
    }

    [Fact]
    public void A_target_that_the_last_entry_rules_out_fails()
    {
        var result = Study.Queue(
            Route,
            new QueueOptions
            {
                Simulation = new() { Days = 100 },
                Target = new QueueTarget { TurnedAwayShare = 0.001 },
            }
        );

        Assert.False(result.Succeeded);
        Assert.Contains("after the last entry", result.ToString(), StringComparison.Ordinal);
    }
}
