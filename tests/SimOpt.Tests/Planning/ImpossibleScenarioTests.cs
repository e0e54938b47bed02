using SimOpt.Planning;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Causes;
using SimOpt.Planning.Common;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

public class ImpossibleScenarioTests
{
    private static readonly Scenario Pair = Scenario(Trip("1", "06:00", "22:00", 90), Trip("2", "06:00", "22:00", 90));

    private static readonly Dictionary<string, Scenario> ByCause = new()
    {
        ["Trip 1 needs 90 kWh, more than the battery holds"] = Pair with
        {
            VehicleTypes = [Bus with { BatteryKwh = 80 }],
        },
        ["no battery of 50 to 80 kWh is enough"] = Pair with
        {
            VehicleTypes = [Bus with { BatteryKwh = Choice.Between(50, 80) }],
        },
        ["Trip 1 has 31 passengers, and the largest vehicle or platoon allowed on it carries 30"] = Pair with
        {
            Trips = [Pair.Trips[0] with { Passengers = 31 }],
            VehicleTypes = [Bus with { Coupling = Coupling.SelfPowered, Capacity = 10, MaxPlatoon = 3 }],
        },
        ["B, where trip 1 starts, cannot be reached from any depot"] = Scenario(
            Trip("1", "08:00", "09:00", 1, "B", "A")
        ),
        ["No depot can be reached from B"] = Scenario(Trip("1", "08:00", "09:00", 1, "A", "B")),
        ["at least 2 vehicles, and max_count allows 1"] = Pair with { VehicleTypes = [Bus with { MaxCount = 1 }] },
        ["No depot has chargers"] = Pair with { Sites = [Depot with { Chargers = 0 }] },
        ["The grid limit at A is too low: the trips need 180 kWh a day, and it lets through at most 168"] = Pair with
        {
            Sites = [Depot with { GridLimitKw = 7 }],
        },
        ["The night is too short for these chargers: the trips need"] = Pair with
        {
            Sites = [Depot with { PowerKw = 7 }],
        },
        ["max_count is 0 for every type that may run trip 1"] = Pair with
        {
            VehicleTypes = [Bus with { MaxCount = 0 }],
        },
        ["The timetable strands vehicles"] = Scenario(
            Trip("1", "06:00", "07:00", 1, "A", "B"),
            Trip("2", "07:00", "08:00", 1, "A", "B"),
            Trip("3", "09:00", "10:00", 1, "B", "A")
        ),
    };

    /// <summary>Scenarios that have no plan, for reasons that the planner cannot prove.</summary>
    private static readonly Dictionary<string, Scenario> ByAdvice = new()
    {
        ["There is a plan without the grid limit at A"] = Pair with { Sites = [Depot with { GridLimitKw = 20 }] },
        ["There is a plan with a charger for every vehicle"] = Pair with { Sites = [Depot with { PowerKw = 20 }] },
        ["no way was found to refill a vehicle that runs only trip 1"] = Pair with
        {
            Sites = [Depot with { Chargers = 2, PowerKw = 10 }],
        },
        ["There is a plan without max_count"] = Scenario(
            Trip("1", "08:00", "09:00", 90),
            Trip("2", "09:00", "10:00", 90)
        ) with
        {
            VehicleTypes = [Bus with { MaxCount = 1 }],
        },
        ["No way was found for a vehicle to come from a depot, run only trip 1"] = Scenario(
            Trip("1", "08:00", "09:00", 90, "B", "B")
        ) with
        {
            Deadheads = [new("A", "B", 10, 6)],
        },
    };

    public static TheoryData<string> Causes => [.. ByCause.Keys];

    public static TheoryData<string> Advice => [.. ByAdvice.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_certain_cause_is_named(string cause)
    {
        var message = Refusal(ByCause[cause]);

        Assert.Contains(cause, message);
        Assert.DoesNotContain("ruled out", message);
    }

    [Theory]
    [MemberData(nameof(Advice))]
    public void A_failed_search_says_what_is_proven_what_was_not_tried_and_what_to_try(string advice)
    {
        var message = Refusal(ByAdvice[advice]);

        Assert.StartsWith(
            "The search found no plan, but none is ruled out. It is proven only that a plan needs",
            message
        );
        Assert.Contains("The search did not try", message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void No_cause_is_looked_for_once_the_time_is_up_or_the_search_is_cancelled()
    {
        var timetable = new Timetable(ByAdvice["There is a plan without max_count"]);
        var instance = new Instance(timetable, new DesignQueue(timetable, FlowBound.Of(timetable)).Next());

        var late = FailedSearch.Of(instance, new Budget(TimeSpan.Zero));
        var cancelled = FailedSearch.Of(instance, new Budget(null, new CancellationToken(canceled: true)));

        Assert.Contains("Try a longer --time-limit", late);
        Assert.DoesNotContain("There is a plan", late);
        Assert.Equal("The search was stopped before it had a plan.", cancelled);
    }

    private static string Refusal(Scenario scenario) =>
        Assert.Throws<NoPlanException>(() => Planner.Solve(scenario, new PlanOptions { IterationLimit = 1 })).Message;
}
