using System.Globalization;
using SimOpt.Planning;
using SimOpt.Planning.Common;
using SimOpt.Planning.EnergyFlow;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Search;
using SimOpt.Tests.Planning;

namespace SimOpt.Tests.Bounds;

/// <summary>
/// Holds the quick bound and the energy-flow bound against optima and checked plans. <c>SIMOPT_BOUND_SEEDS</c> sets how
/// many random scenarios of each kind are tried.
/// </summary>
public class LowerBoundTests
{
    private const double Rounding = 1e-3;

    /// <summary>Enough for the coarse network, the fine one and a few branches.</summary>
    private const int Steps = 70;

    public static TheoryData<string> WorkedCases => [.. WorkedOptima.All.Keys];

    public static TheoryData<int> Seeds
    {
        get
        {
            var count = Environment.GetEnvironmentVariable("SIMOPT_BOUND_SEEDS") ?? "8";
            return [.. Enumerable.Range(1, int.Parse(count, CultureInfo.InvariantCulture))];
        }
    }

    [Theory]
    [MemberData(nameof(WorkedCases))]
    public void The_energy_flow_reaches_an_optimum_worked_by_hand_and_no_bound_exceeds_it(string name)
    {
        var (scenario, optimum) = WorkedOptima.All[name];

        Assert.InRange(LowerBounds.EnergyFlow(scenario, optimum), 0.995 * optimum, optimum + Rounding);
        Assert.InRange(LowerBounds.Quick(scenario), 0, optimum + Rounding);
    }

    [Theory]
    [InlineData("a link that needs no turn", 100)]
    [InlineData("a negative price", 80)]
    [InlineData("a plug-in by day and one at night", 100 + 5 + 5 * 0.6)]
    [InlineData("losses", 100 + 80 * 0.1 / 0.8)]
    public void The_quick_bound_sees_the_costs_that_need_no_timeline(string name, double expected) =>
        Assert.Equal(expected, LowerBounds.Quick(WorkedOptima.All[name].Scenario), Rounding);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_energy_flow_never_exceeds_brute_force(int seed)
    {
        var scenario = RandomScenarios.InTicks(seed);
        var optimum = new BruteForce(scenario).Optimum();
        if (double.IsInfinity(optimum))
            return;

        Assert.InRange(LowerBounds.EnergyFlow(scenario, optimum, Steps), 0.5 * optimum, optimum + Rounding);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_bound_exceeds_a_checked_plan_under_any_mix_of_keys(int seed)
    {
        var scenario = WithOperatingRules(RandomScenarios.WithEverything(seed), new Random(seed));
        double objective;
        try
        {
            var briefly = new PlanOptions { IterationLimit = 0, Threads = 1 };
            objective = Planner.Solve(scenario, briefly, new SearchHistory(), proves: false).Objective;
        }
        catch (NoPlanException)
        {
            return;
        }

        Assert.InRange(LowerBounds.EnergyFlow(scenario, objective, Steps), double.MinValue, objective + Rounding);
        Assert.InRange(LowerBounds.Quick(scenario), double.MinValue, objective + Rounding);
    }

    [Fact]
    public void A_spent_budget_leaves_the_bound_as_it_was()
    {
        var (scenario, optimum) = WorkedOptima.All["a short night that needs two chargers"];
        var bound = new EnergyFlowBound(new Timetable(scenario), fewestVehicles: 3);
        var cancelled = new Budget(null, new CancellationToken(canceled: true));

        bound.Step(optimum, cancelled);
        Assert.Equal(double.NegativeInfinity, bound.Bound);

        bound.Step(optimum, Budget.Unlimited);
        var first = bound.Bound;
        bound.Step(optimum, cancelled);
        Assert.Equal(first, bound.Bound);
        Assert.InRange(first, double.MinValue, optimum);
    }

    [Fact]
    public void A_large_plan_shows_the_same_energy_flow_bound_on_any_number_of_threads()
    {
        // Thirteen buses could run all the trips, were it not that a battery lasts for only 20 of their 21.
        var trips =
            from bus in Enumerable.Range(0, 13)
            from trip in Enumerable.Range(0, 21)
            select Sketch.Trip($"{bus}-{trip}", "0:00", "0:00", km: 5) with
            {
                Departure = new ClockTime(1800 * trip),
                Arrival = new ClockTime(1800 * (trip + 1)),
            };
        var scenario = Sketch.Scenario([.. trips]) with { Sites = [Sketch.Depot with { Chargers = 20 }] };
        double? Bound(int threads) =>
            Planner
                .Solve(
                    scenario,
                    new PlanOptions
                    {
                        Method = PlanMethod.Diving,
                        IterationLimit = 2,
                        Threads = threads,
                    }
                )
                .LowerBound;

        Assert.Equal(1300, LowerBounds.Quick(scenario), Rounding);
        Assert.InRange(Bound(threads: 1)!.Value, 1350, 1400);
        Assert.Equal(Bound(threads: 1), Bound(threads: 2));
    }

    /// <summary>Lays a random mix of the operating rules, fuel and sites' prices over a scenario.</summary>
    private static Scenario WithOperatingRules(Scenario scenario, Random random)
    {
        bool Chance(int oneIn) => random.Next(oneIn) == 0;
        double Sometimes(double most) => Chance(2) ? Math.Round(most * random.NextDouble(), 2) : 0;

        VehicleType Type(VehicleType type, int number) =>
            type with
            {
                Capacity = number == 0 ? 60 : type.Capacity,
                Fuel = number > 0 && Chance(2) ? new FuelUse(0.4, 1.5, 0) : null,
                AuxiliaryKw = Chance(3) ? [new(-5, 8), new(10, 1)] : [],
                Costs = type.Costs with
                {
                    PerLineChange = Sometimes(8),
                    PerPlugIn = Sometimes(5),
                    ServicePerKm = Sometimes(1),
                },
            };
        Site Site(Site site, int number) =>
            site with
            {
                Efficiency = 1 - Sometimes(0.2),
                ChangeoverMinutes = Sometimes(5),
                SitePerDay = Sometimes(40),
                MaxVehicles = number > 0 && site.Depot && Chance(2) ? 1 : null,
                Types = number > 0 && Chance(3) ? [scenario.VehicleTypes[^1].Id] : null,
                Tariff = Chance(2) ? Sketch.Steps(("02:10", Sometimes(0.4) - 0.1), ("13:00", 0.5)) : null,
                DemandCharges = Chance(3) ? [new(Sketch.At("17:10"), Sketch.At("26:00"), 0.6)] : [],
                DemandWindowMinutes = Chance(3) ? 45 : 0,
            };

        // One trip is followed at once by another that is linked to it.
        var first = scenario.Trips[0];
        var link = first with
        {
            Id = "link",
            From = first.To,
            To = first.From,
            Departure = first.Arrival,
            Arrival = new ClockTime(first.Arrival.Seconds + 1200),
        };
        Trip[] trips = [first with { NextTripId = link.Id }, link, .. scenario.Trips.Skip(1)];
        return scenario with
        {
            Trips = [.. trips.Select(trip => trip with { Line = $"{random.Next(3)}" })],
            VehicleTypes = [.. scenario.VehicleTypes.Select(Type)],
            Sites = [.. scenario.Sites.Select(Site)],
            Rules = scenario.Rules with { FirstTurnMinutes = Sometimes(8) },
        };
    }
}
