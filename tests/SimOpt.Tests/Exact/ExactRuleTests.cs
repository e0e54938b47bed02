using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Exact;

/// <summary>
/// Optima under the operating rules, worked by hand. The exact model and the planner must both find each. A bus costs
/// 100, holds 100 kWh, uses one a km and charges at 60 kW.
/// </summary>
public class ExactRuleTests
{
    private static readonly Trip Morning = Trip("1", "06:00", "07:00", 30);
    private static readonly Trip Later = Trip("2", "07:00", "08:00", 30);
    private static readonly DailyProfile FreeHour = Steps(("02:00", 0), ("03:00", 1));

    private static readonly VehicleType Diesel = new()
    {
        Id = "diesel",
        Fuel = new FuelUse(PerKm: 0.5, Price: 2),
        Costs = new VehicleCosts { VehiclePerDay = 60 },
    };

    private static readonly Dictionary<string, (double Optimum, Scenario Scenario)> Cases = new()
    {
        ["a line change is paid"] = (
            100 + 7,
            Costing(Scenario(Morning with { Line = "X" }, Later with { Line = "Y" }), new() { PerLineChange = 7 })
        ),
        ["a dear line change takes another bus"] = (
            200,
            Costing(Scenario(Morning with { Line = "X" }, Later with { Line = "Y" }), new() { PerLineChange = 150 })
        ),
        ["one plug-in spans two free half hours"] = (
            100 + 5,
            Costing(Scenario(Morning, Later), new() { PerPlugIn = 5 }) with
            {
                Tariff = Steps(("01:00", 0), ("01:30", 1), ("03:00", 0), ("03:30", 1)),
            }
        ),
        ["one plug-in a bus takes another bus"] = (
            200,
            Scenario(Morning with { DistanceKm = 65 }, Trip("2", "09:00", "10:00", 65)) with
            {
                Rules = new() { MaxPlugIns = 1 },
            }
        ),
        ["service is paid by the km"] = (100 + 15, Costing(Scenario(Morning), new() { ServicePerKm = 0.5 })),
        ["losses are bought, within the grid limit"] = (
            100 + 30 / 0.75 - 20,
            Scenario(Morning) with
            {
                Sites = [Depot with { Efficiency = 0.75, GridLimitKw = 20 }],
                Tariff = FreeHour,
            }
        ),
        ["a changeover spoils the second half of a free hour"] = (
            200 + 30,
            Scenario(Morning, Morning with { Id = "2" }) with
            {
                Sites = [Depot with { ChangeoverMinutes = 30 }],
                Tariff = FreeHour,
            }
        ),
        ["a full depot sends a bus to the other"] = (
            200 + 2 * 5,
            TwoDepots(Depot with { MaxVehicles = 1 }, Morning, Morning with { Id = "2" })
        ),
        ["a depot for other types is passed by"] = (100 + 2 * 5, TwoDepots(Depot with { Types = [] }, Morning)),
        ["a dear site stays without chargers"] = (
            100 + 2 * 5,
            TwoDepots(Depot with { Chargers = Choice.Between(0, 2), SitePerDay = 11 }, Morning)
        ),
        ["a site's own tariff draws the bus"] = (
            100 + 2 * 5,
            TwoDepots(Depot with { Tariff = DailyProfile.Constant(1) }, Morning)
        ),
        ["a first turn is spent waiting"] = (
            100 + 4,
            Costing(Scenario(Trip("1", "06:00", "07:00", 30, "B", "A")), new() { WaitingPerHour = 8 }) with
            {
                Deadheads = [new("A", "B", 30, 5)],
                Rules = new() { FirstTurnMinutes = 30 },
            }
        ),
        ["a link needs no turn"] = (
            100,
            Scenario(Morning with { NextTripId = "2" }, Later) with
            {
                Rules = new() { MinTurnMinutes = 30 },
            }
        ),
        ["a link keeps a bus from the trip between"] = (
            200,
            Scenario(Morning with { NextTripId = "3" }, Later, Trip("3", "09:00", "10:00", 9))
        ),
        ["heating and a hill add energy"] = (
            100 + 30 * 1.5 + 8,
            Scenario(Morning with { EnergyFactor = 1.5 }) with
            {
                VehicleTypes = [Bus with { AuxiliaryKw = [new(0, 12), new(20, 4)] }],
                TemperatureC = DailyProfile.Constant(10),
                Tariff = DailyProfile.Constant(1),
            }
        ),
        ["fuel wins the short block only"] = (
            100 + 60 + 30,
            Scenario(Morning, Morning with { Id = "2", DistanceKm = 50 }) with
            {
                VehicleTypes = [Bus, Diesel],
            }
        ),
        ["a negative price is earned"] = (
            100 - 3,
            Scenario(Morning) with
            {
                Tariff = Steps(("12:00", -0.1), ("13:00", 1)),
            }
        ),
        ["a timed peak is avoided as far as it can be"] = (
            100 + 23 / 22.0 * 20,
            Scenario(Morning with { DistanceKm = 83 }) with
            {
                Sites = [Depot with { DemandCharges = [new(At("07:00"), At("05:00"), 20)] }],
            }
        ),
        ["a window halves the peak of half a free hour"] = (
            100 + 30 * 0.1,
            Scenario(Morning) with
            {
                Sites = [Depot with { DemandChargePerKwDay = 0.1, DemandWindowMinutes = 60 }],
                Tariff = Steps(("02:00", 0), ("02:30", 1)),
            }
        ),
        ["a self-powered unit serves two inner sections"] = (300, Cycles(Coupling.SelfPowered, through: 8)),
        ["a lead-powered unit serves two inner sections"] = (300, Cycles(Coupling.LeadPowered, through: 8)),
        ["through passengers keep both units"] = (400, Cycles(Coupling.SelfPowered, through: 18)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_exact_model_finds_it(string name) =>
        ExactModelTests.AssertOptimum(Cases[name].Optimum, Cases[name].Scenario);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_planner_finds_it(string name)
    {
        var (optimum, scenario) = Cases[name];

        var planned = Study.Plan(scenario, new PlanOptions { Threads = 1, IterationLimit = 10 });

        Assert.InRange(planned.Objective, planned.LowerBound!.Value - 1e-3, optimum + 0.05);
    }

    /// <summary>The bus stands an hour at B, full, and a charger's wage is lower than that for waiting.</summary>
    [Theory]
    [InlineData(null, 100 + 10)]
    [InlineData(30.0, 100)]
    public void Without_petty_plug_ins_a_charger_is_held_only_where_it_must_be(double? maxWait, double restrained)
    {
        var trips = Scenario(Trip("1", "06:00", "07:00", 0, "A", "B"), Trip("2", "08:00", "09:00", 9, "B", "A"));
        var scenario = Costing(trips, new() { WaitingPerHour = 10 }) with
        {
            Sites = [Depot, Depot with { Id = "B", Depot = false }],
            Rules = new() { MaxWaitMinutes = maxWait },
        };

        Assert.Equal(100, ExactModel.Solve(scenario)!.Objective, 1e-4);
        Assert.Equal(restrained, ExactModel.Solve(scenario, PettyPlugIns.Forbidden)!.Objective, 1e-4);
    }

    private static Scenario Costing(Scenario scenario, VehicleCosts costs) =>
        scenario with
        {
            VehicleTypes = [Bus with { Costs = costs with { VehiclePerDay = 100 } }],
        };

    /// <summary>Trips at A, and a second depot 5 km away, at a price of 1 a km.</summary>
    private static Scenario TwoDepots(Site near, params Trip[] trips) =>
        Costing(Scenario(trips), new() { DeadheadPerKm = 1 }) with
        {
            Sites = [near, Depot with { Id = "B" }],
            Deadheads = [new("A", "B", 30, 5)],
        };

    /// <summary>Two cycles that overlap, each a crowded loop and then a long one.</summary>
    private static Scenario Cycles(Coupling coupling, double through)
    {
        Trip[] Cycle(string id, string start, string junction, string end) =>
            [
                Trip($"{id}-inner", start, junction, 5) with
                {
                    Passengers = 18,
                    NextTripId = $"{id}-outer",
                    ThroughPassengers = through,
                },
                Trip($"{id}-outer", junction, end, 5) with
                {
                    Passengers = 8,
                },
            ];
        return Scenario([.. Cycle("a", "06:00", "06:30", "08:30"), .. Cycle("b", "07:00", "07:30", "09:30")]) with
        {
            VehicleTypes = [Bus with { Coupling = coupling, Capacity = 10, MaxPlatoon = 2 }],
            Rules = new() { MinTurnMinutes = 30 },
        };
    }
}
