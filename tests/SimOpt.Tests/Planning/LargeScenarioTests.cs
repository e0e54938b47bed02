using SimOpt.Planning.Blocks;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>What keeps planning small and stoppable among very many trips or sites.</summary>
public class LargeScenarioTests
{
    private static readonly Budget Cancelled = new(null, new CancellationToken(canceled: true));

    [Fact]
    public void A_flow_whose_nodes_stand_for_several_moments_is_still_a_bound()
    {
        // Each trip leaves in the second in which the one before arrives, so one vehicle runs them all.
        Trip Shuttle(int number) =>
            Trip($"{number}", "00:00", "00:00", 0) with
            {
                Departure = new ClockTime(20 * number),
                Arrival = new ClockTime(20 * number + 20),
            };

        var flow = FlowBound.Of(new Timetable(Scenario([.. Enumerable.Range(0, 3000).Select(Shuttle)])));

        Assert.Equal((1, 100), (flow.Vehicles, flow.Cost));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Routes_are_as_quick_and_as_short_as_any_chain_of_deadheads(int seed)
    {
        const int Places = 12;
        var random = new Random(seed);
        var legs = new List<Leg>();
        for (var from = 0; from < Places; from++)
        {
            foreach (var to in Enumerable.Range(0, from).Where(_ => random.Next(4) == 0))
            {
                legs.Add(new Leg(from, to, random.Next(100), random.Next(100)));
                legs.Add(new Leg(to, from, random.Next(100), random.Next(100)));
            }
        }

        int[] waypoints = [.. Enumerable.Range(0, Places).Where(_ => random.Next(3) > 0)];
        var map = new RouteMap(Places, legs, waypoints, [Bus]);

        var quickest = FloydWarshall(Places, legs, waypoints, leg => leg.Seconds);
        var shortest = FloydWarshall(Places, legs, waypoints, leg => leg.Km);
        for (var pair = 0; pair < Places * Places; pair++)
        {
            var (from, to) = Math.DivRem(pair, Places);
            var routes = map.Between(from, to);
            Assert.Equal(quickest[from, to], routes.Min(route => (double?)route.Seconds) ?? double.PositiveInfinity);
            Assert.Equal(shortest[from, to], routes.Min(route => (double?)route.Km) ?? double.PositiveInfinity);
            Assert.Equal(routes.FirstOrDefault()?.Seconds ?? int.MaxValue, map.Seconds(from, to));
        }
    }

    [Fact]
    public void A_block_finds_its_own_depot_among_more_than_a_thousand()
    {
        var scenario = Scenario(Trip("1", "08:00", "09:00", 10, "1077", "1077")) with
        {
            Sites = [.. Enumerable.Range(0, 1100).Select(number => Depot with { Id = $"{number}" })],
        };

        var plan = BlockFiller.Fill(scenario, [new GivenBlock("block", null, ["1"])]);

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), plan));
    }

    [Fact]
    public void Cancelling_stops_block_filling_and_a_time_limit_only_the_search_for_a_design()
    {
        var bus = Bus with { BatteryKwh = Choice.Between(20, 100), Costs = Bus.Costs with { BatteryPerKwhDay = 1 } };
        var scenario = Scenario(Trip("1", "08:00", "09:00", 30)) with { VehicleTypes = [bus] };
        double Battery(Budget budget) =>
            BlockFiller.Fill(scenario, [new GivenBlock("block", null, ["1"])], budget).Design.BatteryKwh["bus"];

        Assert.Equal(30, Battery(Budget.Unlimited));
        Assert.Equal(100, Battery(new Budget(TimeSpan.Zero)));
        Assert.Throws<OperationCanceledException>(() => Battery(Cancelled));
    }

    [Fact]
    public void Cancelling_stops_the_scheduler_and_a_time_limit_lets_it_finish_a_few_vehicles()
    {
        var timetable = new Timetable(Scenario(Trip("1", "08:00", "09:00", 30)));
        var instance = new Instance(timetable, new DesignQueue(timetable, FlowBound.Of(timetable)).Next());
        var itineraries = Greedy.Build(instance, [], [1], GreedyStyle.All[0], Budget.Unlimited)!;

        Assert.Empty(ChargeScheduler.Run(instance, [], itineraries, [1], new Budget(TimeSpan.Zero)).Failed);
        Assert.Single(ChargeScheduler.Run(instance, [], itineraries, [1], Cancelled).Failed);
    }

    private static double[,] FloydWarshall(int places, List<Leg> legs, int[] waypoints, Func<Leg, double> length)
    {
        var pairs = Enumerable.Range(0, places * places).Select(pair => Math.DivRem(pair, places)).ToList();
        var least = new double[places, places];
        foreach (var (from, to) in pairs)
            least[from, to] = from == to ? 0 : double.PositiveInfinity;
        foreach (var leg in legs)
            least[leg.From, leg.To] = length(leg);
        foreach (var via in waypoints)
        {
            foreach (var (from, to) in pairs)
                least[from, to] = Math.Min(least[from, to], least[from, via] + least[via, to]);
        }

        return least;
    }
}
