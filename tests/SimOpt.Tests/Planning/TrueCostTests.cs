using SimOpt.Planning;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Small cases in which wages, fees and peaks decide how long a charge lasts.</summary>
public class TrueCostTests
{
    private static readonly PlanOptions Options = new() { IterationLimit = 12, Threads = 1 };

    private static readonly Site Terminus = new()
    {
        Id = "T",
        Chargers = 1,
        PowerKw = 120,
    };

    /// <summary>Two hours at the terminus, where the bus lacks 20 kWh for the way back.</summary>
    private static readonly Scenario Layover = Scenario(
        Trip("1", "08:00", "09:00", 60, "A", "T"),
        Trip("2", "11:00", "12:00", 60, "T", "A")
    ) with
    {
        Sites = [Depot, Terminus],
    };

    [Fact]
    public void A_bus_stays_plugged_in_while_that_is_cheaper_than_standing()
    {
        var costs = Bus.Costs with { WaitingPerHour = 24, ChargingPerHour = 12 };

        Assert.Equal(100 + 2 * 12, Objective(Layover with { VehicleTypes = [Bus with { Costs = costs }] }), 1e-3);
    }

    [Theory]
    [InlineData(10, 12 + 10)]
    [InlineData(1, 6 + 2 * 1)]
    public void The_limit_on_waiting_is_kept_by_one_long_hold_or_by_several_brief_ones(double fee, double cost)
    {
        // Half an hour of standing on each side leaves an hour to hold the charger. With two holds, half an hour will
        // do.
        var scenario = Layover with
        {
            Trips = [Layover.Trips[0], Layover.Trips[1] with { DistanceKm = 40 }],
            VehicleTypes = [Bus with { Costs = Bus.Costs with { ChargingPerHour = 12, PerCharge = fee } }],
            Rules = new Rules { MaxWaitMinutes = 30, MinChargeMinutes = 10 },
        };

        Assert.Equal(100 + cost, Objective(scenario), 1e-3);
    }

    [Fact]
    public void The_rate_of_a_charge_balances_its_wage_against_the_demand_charge()
    {
        // At p kW the charge costs 16 × 20 / p in wages and 0.2 p for the peak, which is least at 40 kW.
        var scenario = Layover with
        {
            VehicleTypes = [Bus with { Costs = Bus.Costs with { ChargingPerHour = 16 } }],
            Sites = [Depot, Terminus with { DemandChargePerKwDay = 0.2 }],
        };

        Assert.Equal(100 + 8 + 8, Objective(scenario), 0.05);
    }

    [Fact]
    public void Curves_and_peaks_that_leave_little_room_still_get_a_cheap_plan()
    {
        // A checked plan of 414.67 is known. Planning on the mean alone ends at 449.32.
        var scenario = Study.Load(Path.Combine(Repository.Root, "tests", "SimOpt.Tests", "Planning", "TightSites"));

        var solution = Planner.Solve(scenario, Options with { IterationLimit = 1 });

        Assert.InRange(solution.Objective, solution.LowerBound!.Value, 414.67);
    }

    private static double Objective(Scenario scenario) => Planner.Solve(scenario, Options).Objective;
}
