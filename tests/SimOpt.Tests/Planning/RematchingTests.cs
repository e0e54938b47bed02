using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Rematching;

namespace SimOpt.Tests.Planning;

public class RematchingTests
{
    private static readonly GreedyStyle OneTripEach = GreedyStyle.All[0] with { SharesVehicles = false };

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    [Fact]
    public void Drains_join_as_a_battery_followed_step_by_step_would_have_it()
    {
        const double Usable = 100;
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            double[] changes = [.. Enumerable.Range(0, random.Next(2, 12)).Select(_ => 160 * random.NextDouble() - 70)];
            var (start, cut) = (Usable * random.NextDouble(), random.Next(1, changes.Length));
            var (depth, missing) = (start, 0.0);
            foreach (var kwh in changes)
                (depth, missing) = (Math.Clamp(depth + kwh, 0, Usable), missing + Math.Max(0, depth + kwh - Usable));

            static EnergySummary Joined(double[] part) =>
                part.Select(kwh => kwh < 0 ? EnergySummary.Charge(-kwh) : EnergySummary.Drive(kwh, Usable))
                    .Aggregate((sofar, next) => sofar.Then(next));
            double found = 0;
            Assert.Equal(depth, Joined(changes[..cut]).Then(Joined(changes[cut..])).After(start, ref found), 1e-9);
            Assert.Equal(missing, found, 1e-9);
        }
    }

    [Fact]
    public void An_assignment_is_the_cheapest_of_all_permutations()
    {
        var (random, solver) = (new Random(2), new Assignment(8));
        for (var trial = 0; trial < 300; trial++)
        {
            var size = random.Next(1, 7);
            var costs = new double[size, size];
            foreach (var (row, column) in Enumerable.Range(0, size * size).Select(cell => Math.DivRem(cell, size)))
            {
                costs[row, column] =
                    row != column && random.Next(3) == 0 ? double.PositiveInfinity : random.Next(-5, 20);
                solver.Row(row)[column] = costs[row, column];
            }

            double Cheapest(int row, int taken) =>
                row == size
                    ? 0
                    : Enumerable
                        .Range(0, size)
                        .Where(column => (taken >> column & 1) == 0)
                        .Min(column => costs[row, column] + Cheapest(row + 1, taken | 1 << column));

            var columns = solver.Solve(size).ToArray();

            Assert.Equal(Enumerable.Range(0, size), columns.Order());
            Assert.Equal(Cheapest(0, 0), columns.Index().Sum(pair => costs[pair.Index, pair.Item]));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 20)]
    public void Under_any_mix_of_options_it_keeps_the_rules_and_needs_no_more_vehicles_than_the_greedy_rule(int seed)
    {
        var scenario = RandomScenarios.WithEverything(seed, size: 15);
        scenario = scenario with
        {
            VehicleTypes = [scenario.VehicleTypes[0] with { Capacity = 60 }, .. scenario.VehicleTypes.Skip(1)],
        };
        var (start, fewest) = Start(scenario, GreedyStyle.All[0]);

        var found = new Rematcher().Step(start, fewest, new Random(seed), 1, Budget.Unlimited)!;

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), found.ToPlan()));
        Assert.InRange(found.Duties.Count, fewest, start.Duties.Count);
    }

    [Fact]
    public void It_finds_the_fleet_that_has_just_the_time_to_charge()
    {
        // An hour's trip leaves every 20 min for 12 hours, so 3 buses are always out. The trips take 36 × 30 = 1,080
        // kWh. A fourth bus frees 640 min of charging at 60 kW between the first arrival and the last departure, and 4
        // × 100 + 640 kWh is too little.
        var (start, fewest) = Start(Shuttles(lines: 1), OneTripEach);

        var found = Rematched(start, fewest);

        Assert.Equal((3, 5), (fewest, found.Duties.Count));
    }

    [Fact]
    public void A_city_s_plan_repeats_on_any_number_of_threads()
    {
        var (start, fewest) = Start(Shuttles(lines: 8), OneTripEach);
        Plan On(int threads) => new Rematcher().Step(start, fewest, new Random(1), threads, Budget.Unlimited)!.ToPlan();

        Assert.Equal(
            On(1).Duties.SelectMany(duty => duty.Activities),
            On(3).Duties.SelectMany(duty => duty.Activities)
        );
    }

    [Fact]
    public void It_passes_trips_between_types_until_the_electric_buses_drive_all_that_they_can()
    {
        // Three diesel buses could run all trips. An electric one saves 1 for each km that it takes off them.
        var diesel = Sketch.Bus with { Id = "diesel", Fuel = new FuelUse(1, 1, 0), MaxCount = 3 };
        var electric = Sketch.Bus with
        {
            MaxCount = 1,
            Costs = new VehicleCosts { VehiclePerDay = 10 },
        };
        var scenario = Shuttles(lines: 1) with { VehicleTypes = [diesel, electric] };
        var (start, _) = Start(scenario, GreedyStyle.All[0]);

        var found = Rematched(start, fewest: 4);

        // In 760 min, n trips leave 760 − 60 n min to charge, and 100 + 760 − 60 n kWh cover 30 n only up to nine.
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), found.ToPlan()));
        Assert.Equal(9, found.Duties.Single(duty => !duty.Itinerary.Fleet.BurnsFuel).Itinerary.Seats.Length);
    }

    [Fact]
    public void It_keeps_links_and_the_limits_of_depots()
    {
        // Every fourth trip is linked to the one that leaves as it arrives. Depot A is nearer, but holds only four.
        var shuttles = Shuttles(lines: 2);
        Trip Linked(Trip trip, int i) =>
            i % 4 == 0 && i % 36 < 33 ? trip with { NextTripId = shuttles.Trips[i + 3].Id } : trip;
        var scenario = shuttles with
        {
            Trips = [.. shuttles.Trips.Select(Linked)],
            VehicleTypes = [Sketch.Bus with { Costs = Sketch.Bus.Costs with { DeadheadPerKm = 1 } }],
            Sites = [shuttles.Sites[0] with { MaxVehicles = 4 }, shuttles.Sites[0] with { Id = "B" }],
            Deadheads = [new Deadhead("A", "B", 5, 2)],
        };
        var (start, fewest) = Start(scenario, OneTripEach);

        var found = Rematched(start, fewest);

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), found.ToPlan()));
        Assert.Equal(4, found.Duties.Count(duty => duty.Itinerary.Depot == 0));
        Assert.InRange(found.Duties.Count, 6, 10);
    }

    [Fact]
    public void A_fuel_bus_is_back_within_24_hours()
    {
        // One bus could run all 26 trips, an hour each, but would not be back for the next day's first.
        var trips = Enumerable.Range(0, 26).Select(hour => Sketch.Trip($"{hour}", $"{hour}:00", $"{hour + 1}:00", 30));
        var scenario = Sketch.Scenario([.. trips]) with
        {
            VehicleTypes = [Sketch.Bus with { Fuel = new FuelUse(1, 1, 0) }],
        };
        var (start, _) = Start(scenario, OneTripEach);

        var found = Rematched(start, fewest: 1);

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), found.ToPlan()));
        Assert.Equal(2, found.Duties.Count);
    }

    private static Schedule Rematched(Schedule start, int fewest)
    {
        var (rematcher, random) = (new Rematcher(), new Random(1));
        return Enumerable
            .Range(0, 3)
            .Aggregate(start, (best, _) => rematcher.Step(best, fewest, random, 1, Budget.Unlimited)!);
    }

    private static Scenario Shuttles(int lines) =>
        Sketch.Scenario([
            .. from line in Enumerable.Range(0, lines)
            from run in Enumerable.Range(0, 36)
            let departs = new ClockTime(6 * 3600 + 1200 * run + 60 * line)
            select Sketch.Trip($"{line}-{run}", $"{departs}", $"{departs + TimeSpan.FromHours(1)}", 30),
        ]) with
        {
            Sites = [Sketch.Depot with { Chargers = 40 * lines }],
        };

    private static (Schedule Start, int Fewest) Start(Scenario scenario, GreedyStyle style)
    {
        var timetable = new Timetable(scenario);
        var flow = FlowBound.Of(timetable);
        var designs = new DesignQueue(timetable, flow);
        var instance = new Instance(timetable, designs.KindestToBuses(designs.LargestFirst()[0]));
        var chargers = Array.ConvertAll(instance.Sites, station => station.MaxChargers);
        var days = Greedy.Build(instance, [], chargers, style, Budget.Unlimited)!;
        return (Completion.Of(instance, days, chargers, style, Budget.Unlimited, null)!, flow.Vehicles);
    }
}
