using SimOpt.Planning;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.LocalSearch;
using SimOpt.Planning.Search;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Searches that start from a schedule which breaks a limit on the fleet or on a site.</summary>
public class ExcessTests
{
    /// <summary>With two buses, both need the whole hour between their trips to charge.</summary>
    private static readonly Scenario SharedBreak = Scenario(
        Trip("1", "08:00", "09:00", 90),
        Trip("2", "08:00", "09:00", 90),
        Trip("3", "10:00", "11:00", 70),
        Trip("4", "10:00", "11:00", 70)
    );

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 60.0)]
    public void Two_buses_that_overbook_a_site_become_three_that_do_not(int chargers, double? gridKw)
    {
        var scenario = SharedBreak with { Sites = [Depot with { Chargers = chargers, GridLimitKw = gridKw }] };
        var instance = PlannerInstances.Of(scenario);
        Itinerary Pair(int first) =>
            new(instance.Fleets[0], [Step.Of(instance.Seats[first][0]), Step.Of(instance.Seats[first + 2][0])]);
        var (start, failed) = ChargeScheduler.Run(
            instance,
            [],
            [Pair(0), Pair(1)],
            [chargers],
            null,
            mayOverbook: true
        );

        var found = new DutyAnnealing(instance, new Random(1), Budget.Unlimited).Run(start);

        Assert.Empty(failed);
        Assert.Equal(1, start.OverbookedHours, 1e-6);
        Assert.Equal((3, 0), (found.Duties.Count, found.Excess));
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), found.ToPlan()));
    }

    [Fact]
    public void A_fleet_limit_that_the_greedy_rule_breaks_is_kept_in_the_end()
    {
        var anting = Study.Load(Repository.Scenario("anting-network"));
        anting = anting with { Trips = [.. anting.Trips.Where(trip => trip.Line is "1" or "2" or "7")] };
        var instance = PlannerInstances.Of(anting);
        var greedy = GreedyStyle.All.Min(style =>
            Completion
                .Of(instance, [], Completion.Chargers(instance, hours: 1), style, Budget.Unlimited, null)!
                .Duties.Count
        );
        var capped = anting with { VehicleTypes = [anting.VehicleTypes[0] with { MaxCount = greedy - 1 }] };

        var solution = Planner.Solve(
            capped,
            new PlanOptions { IterationLimit = 0, Threads = 1 },
            new SearchHistory(),
            proves: false
        );

        Assert.InRange(solution.Plan.Duties.Count, 1, greedy - 1);
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(capped), solution.Plan));
    }
}
