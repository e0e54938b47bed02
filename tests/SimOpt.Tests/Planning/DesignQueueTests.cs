using SimOpt.Planning;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

public class DesignQueueTests
{
    private const double Rounding = 1e-6;

    private static readonly Scenario TwoTrips = Scenario(
        Trip("1", "08:00", "09:00", 20),
        Trip("2", "10:00", "11:00", 20)
    );

    [Fact]
    public void Two_dozen_types_with_open_batteries_are_planned_to_the_optimum()
    {
        var types = Enumerable
            .Range(0, 24)
            .Select(number =>
                Bus with
                {
                    Id = $"b{number}",
                    BatteryKwh = Choice.Between(200, 300),
                    Costs = new VehicleCosts { VehiclePerDay = 180 + number, BatteryPerKwhDay = 0.1 },
                }
            );

        var solution = Planner.Solve(TwoTrips with { VehicleTypes = [.. types] }, new() { IterationLimit = 1 });

        Assert.Equal(180 + 20, solution.Objective, Rounding);
        Assert.Equal(StopReason.Optimal, solution.Stop);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_cars_choices_are_those_that_the_checker_allows_cheapest_first(int seed)
    {
        var site = SharedSite("A", windows: 7, new Random(seed));
        var scenario = TwoTrips with { Sites = [site] };
        var choices = new CarWindowChoices(new Timetable(scenario), site, Budget.Unlimited);

        var listed = Enumerable.Range(0, int.MaxValue).Select(choices.At).TakeWhile(choice => choice is not null);

        var expected = AllowedCosts(scenario).Order().ToList();
        Assert.NotEmpty(expected);
        Assert.Equal(expected, listed.Select(choice => choices.TotalCost(choice!)), IsClose);
    }

    [Fact]
    public void Designs_come_once_each_in_order_of_their_bounds()
    {
        var random = new Random(1);
        var costs = Bus.Costs with { BatteryPerKwhDay = 0.7 };
        var scenario = TwoTrips with
        {
            Sites = [SharedSite("A", windows: 3, random), SharedSite("B", windows: 3, random)],
            VehicleTypes = [Bus with { BatteryKwh = Choice.Between(50, 52), Costs = costs }],
        };
        var queue = Queue(scenario, Budget.Unlimited);
        var bounds = new List<double>();
        while (double.IsFinite(queue.NextBound))
        {
            bounds.Add(queue.NextBound);
            Assert.Equal(bounds[^1], queue.QuickBound(queue.Next()), Rounding);
        }

        var expected =
            from first in AllowedCosts(scenario with { Sites = [scenario.Sites[0]] })
            from second in AllowedCosts(scenario with { Sites = [scenario.Sites[1]] })
            from kwh in Enumerable.Range(50, 3)
            select first + second + 100 + 0.7 * kwh;
        Assert.Equal(expected.Order(), bounds, IsClose);
        Assert.Equal(double.PositiveInfinity, queue.RestBound);
    }

    [Fact]
    public void Many_sites_and_windows_give_a_limited_number_of_designs_and_a_bound_for_the_rest()
    {
        var random = new Random(1);
        Site[] sites = [.. Enumerable.Range(0, 6).Select(site => SharedSite($"{(char)('A' + site)}", 48, random))];
        var queue = Queue(TwoTrips with { Sites = sites }, Budget.Unlimited);

        var handedOut = 0;
        for (; double.IsFinite(queue.NextBound); handedOut++)
            queue.Next();

        Assert.Equal(DesignTuning.Default.MostDesigns, handedOut);
        Assert.True(double.IsFinite(queue.RestBound));
    }

    [Fact]
    public void Lists_that_the_budget_cuts_short_still_bound_every_design()
    {
        var scenario = TwoTrips with
        {
            Sites = [SharedSite("A", windows: 4, new Random(1)) with { Chargers = Choice.Between(1, 40) }],
            VehicleTypes =
            [
                Bus with
                {
                    BatteryKwh = Choice.Between(50, 90),
                    Costs = Bus.Costs with { BatteryPerKwhDay = 1 },
                },
            ],
        };
        var whole = Queue(scenario, Budget.Unlimited);

        var cut = Queue(scenario, new Budget(TimeSpan.Zero));

        Assert.Equal([90], cut.Batteries.Single());
        Assert.True(cut.NextBound > whole.NextBound);
        Assert.True(cut.RestBound <= whole.NextBound);
    }

    private static bool IsClose(double expected, double actual) => Math.Abs(expected - actual) < Rounding;

    private static DesignQueue Queue(Scenario scenario, Budget budget)
    {
        var timetable = new Timetable(scenario);
        return new DesignQueue(timetable, FlowBound.Of(timetable), budget);
    }

    /// <summary>A depot whose windows last 20 minutes each, with a gap after every fourth.</summary>
    private static Site SharedSite(string id, int windows, Random random)
    {
        CarWindow Window(int number)
        {
            var from = 60 * (20 * number + 10 * (number / 4));
            return new CarWindow
            {
                From = new ClockTime(from),
                To = new ClockTime(from + 20 * 60),
                PerHour = 1 + 8 * random.NextDouble(),
                KwhMean = 20,
                Use = number == 1 ? (WindowUse)random.Next(3) : WindowUse.Choose,
            };
        }

        var cars = new CarDemand
        {
            PowerKw = 60,
            Windows = [.. Enumerable.Range(0, windows).Select(Window)],
            QueuePlaces = 3,
            FeePerKwh = 0.3,
            WaitingPerHour = 10,
            LastEntryMinutes = 5,
            MinPeriodMinutes = 20 * random.Next(1, 3),
        };
        return Depot with { Id = id, Chargers = Choice.Between(1, 3), ChargerPerDay = 4, Cars = cars };
    }

    /// <summary>
    /// What the only site costs under each of its designs that passes the checker, by trying them all.
    /// </summary>
    private static IEnumerable<double> AllowedCosts(Scenario scenario)
    {
        var site = scenario.Sites.Single();
        var windows = site.Cars!.Windows;
        var index = new ScenarioIndex(scenario with { Trips = [] });
        for (var chargers = (int)site.Chargers.Min; chargers <= site.Chargers.Max; chargers++)
        {
            for (var forCars = 0; forCars < 1 << windows.Count; forCars++)
            {
                ClockSpan[] spans = [.. windows.Where((_, bit) => (forCars >> bit) % 2 == 1).Select(w => w.Span)];
                var design = new Design
                {
                    Chargers = new Dictionary<string, int> { [site.Id] = chargers },
                    CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>> { [site.Id] = spans },
                };
                var plan = new Plan([], design);
                if (PlanChecker.Check(index, plan) is [])
                    yield return scenario.Weights.Objective(PlanCost.Of(index, plan));
            }
        }
    }
}
