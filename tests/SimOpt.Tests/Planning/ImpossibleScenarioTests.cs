using SimOpt.Planning;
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
        ["The grid limit at A is too low to charge"] = Pair with { Sites = [Depot with { GridLimitKw = 20 }] },
        ["The night is too short for these chargers: the trips need"] = Pair with
        {
            Sites = [Depot with { PowerKw = 7 }],
        },
        ["The night is too short for these chargers: the vehicles cannot all"] = Pair with
        {
            Sites = [Depot with { PowerKw = 20 }],
        },
        ["The night is too short for these chargers: a vehicle that runs trip 1"] = Pair with
        {
            Sites = [Depot with { Chargers = 2, PowerKw = 10 }],
        },
        ["max_count allows cannot run the timetable"] = Scenario(
            Trip("1", "08:00", "09:00", 90),
            Trip("2", "09:00", "10:00", 90)
        ) with
        {
            VehicleTypes = [Bus with { MaxCount = 1 }],
        },
        ["No vehicle can get from a depot to trip 1"] = Scenario(Trip("1", "08:00", "09:00", 90, "B", "B")) with
        {
            Deadheads = [new("A", "B", 10, 6)],
        },
    };

    public static TheoryData<string> Causes => [.. ByCause.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void The_cause_is_named(string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<NoPlanException>(() => Planner.Solve(ByCause[cause], new PlanOptions { IterationLimit = 1 }))
                .Message
        );
}
