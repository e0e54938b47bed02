using SimOpt.Planning;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Timetables that have a plan, though not of the usual kind.</summary>
public class ExtraUnitsTests
{
    private const double Rounding = 1e-4;

    private static readonly VehicleType Unit = Bus with
    {
        Coupling = Coupling.LeadPowered,
        Capacity = 10,
        MaxPlatoon = 4,
    };

    /// <summary>Two units go out, the load home needs one, and there is no deadhead.</summary>
    private static readonly Scenario RideHome = Scenario(
        Trip("out", "06:00", "07:00", 10, "A", "B") with
        {
            Passengers = 18,
        },
        Trip("in", "08:00", "09:00", 10, "B", "A") with
        {
            Passengers = 6,
        }
    ) with
    {
        VehicleTypes = [Unit],
        Tariff = DailyProfile.Constant(1),
    };

    [Fact]
    public void A_unit_rides_home_behind_a_lead_and_the_bound_is_that_of_any_platoons()
    {
        var solution = Solve(RideHome);

        // The quick bound counts 10 kWh for the trip home, where two units use 20.
        Assert.Equal(2, solution.Plan.Platoons()["in"].Count());
        Assert.Equal(200 + 40, solution.Objective, Rounding);
        Assert.Equal(200 + 30, solution.LowerBound!.Value, Rounding);
        Assert.NotEqual(StopReason.Optimal, solution.Stop);
    }

    [Fact]
    public void A_plan_with_riders_is_optimal_if_it_meets_the_quick_bound()
    {
        var solution = Solve(RideHome with { Tariff = DailyProfile.Constant(0) });

        Assert.Equal((200, StopReason.Optimal), (solution.Objective, solution.Stop));
    }

    [Fact]
    public void Riders_are_added_after_a_search_among_several_types_has_failed()
    {
        var dearer = Unit with
        {
            Id = "dearer",
            Costs = new VehicleCosts { VehiclePerDay = 150 },
        };

        Assert.Equal(200 + 40, Solve(RideHome with { VehicleTypes = [Unit, dearer] }).Objective, Rounding);
    }

    [Fact]
    public void A_unit_rides_along_where_the_deadhead_is_too_slow_for_the_fleet_allowed()
    {
        var again = Trip("again", "09:00", "10:00", 10) with { Passengers = 18 };
        var scenario = RideHome with
        {
            Trips = [.. RideHome.Trips, again],
            Deadheads = [new("A", "B", 150, 10)],
            VehicleTypes = [Unit with { MaxCount = 2 }],
        };

        Assert.Equal(200 + 60, Solve(scenario).Objective, Rounding);
    }

    [Fact]
    public void Units_share_the_energy_of_a_trip_that_is_too_long_for_one()
    {
        // A platoon of any size uses 250 kWh.
        var energy = new RegressionEnergy
        {
            Intercept = 0,
            LogKm = 1,
            LogMass = 0,
            LogMinutes = 0,
            PerDegree = 0,
            BestTemperatureC = 20,
            BodyKg = 1000,
            BatteryWhPerKg = 100,
            PassengerKg = 0,
            MeanLoadShare = 0,
        };
        var scenario = Scenario(Trip("long", "06:00", "12:00", 250)) with
        {
            VehicleTypes = [Unit with { Coupling = Coupling.SelfPowered, Energy = energy }],
            TemperatureC = DailyProfile.Constant(20),
        };

        Assert.Equal(300, Solve(scenario).Objective, Rounding);
    }

    [Fact]
    public void A_vehicle_fills_up_away_from_its_depot_if_the_way_home_takes_no_energy()
    {
        var scenario = Scenario(Trip("1", "06:00", "07:00", 20, "B", "B")) with
        {
            VehicleTypes = [Bus with { Energy = new PerMinuteEnergy(0.5) }],
            Sites = [Depot with { Chargers = 0 }, Depot with { Id = "B", Depot = false }],
            Deadheads = [new("A", "B", 0, 0.1)],
        };

        Assert.Equal(100, Solve(scenario).Objective, Rounding);
    }

    private static Solution Solve(Scenario scenario) =>
        Planner.Solve(scenario, new PlanOptions { IterationLimit = 1, Threads = 1 });
}
