using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Exact;

/// <summary>The exact model finds optima that are worked by hand. A bus costs 100, and holds 100 kWh.</summary>
public class ExactModelTests
{
    [Fact]
    public void A_charge_by_day_pays_its_fee_and_wage()
    {
        var costs = Bus.Costs with { PerCharge = 3, ChargingPerHour = 10 };
        var scenario = Scenario(Trip("1", "06:00", "07:00", 65), Trip("2", "09:00", "10:00", 65)) with
        {
            VehicleTypes = [Bus with { Costs = costs }],
        };

        AssertOptimum(100 + 3 + 10 * 0.5, scenario);
    }

    [Fact]
    public void A_demand_charge_spreads_the_night_over_all_23_free_hours()
    {
        var scenario = Scenario(Trip("1", "06:00", "07:00", 46)) with
        {
            Sites = [Depot with { DemandChargePerKwDay = 1 }],
        };

        AssertOptimum(100 + 46 / 23.0, scenario);
    }

    [Theory]
    [InlineData(25, null, 200 + 2 * 25)]
    [InlineData(70, null, 200 + 70 + 60)]
    [InlineData(25, 60.0, 200 + 25 + 60)]
    public void Two_buses_compete_for_one_free_hour(double chargerPerDay, double? gridLimitKw, double optimum)
    {
        var depot = Depot with { Chargers = Choice.Between(1, 2), ChargerPerDay = chargerPerDay };
        var scenario = Scenario(Trip("1", "06:00", "07:00", 60), Trip("2", "06:00", "07:00", 60)) with
        {
            Sites = [depot with { GridLimitKw = gridLimitKw }],
            Tariff = Steps(("02:00", 0), ("03:00", 1)),
        };

        AssertOptimum(optimum, scenario);
    }

    [Theory]
    [InlineData(null, 100)]
    [InlineData(60.0, 100 + 2 * 5)]
    [InlineData(0.0, 100 + 2 * 5)]
    public void A_bus_that_may_not_wait_stands_at_the_depot(double? maxWaitMinutes, double optimum)
    {
        var scenario = Scenario(Trip("1", "06:00", "07:00", 9, "A", "B"), Trip("2", "08:30", "09:30", 9, "B", "A")) with
        {
            VehicleTypes = [Bus with { Costs = Bus.Costs with { DeadheadPerKm = 1 } }],
            Deadheads = [new("A", "B", 30, 5)],
            Rules = new() { MaxWaitMinutes = maxWaitMinutes },
        };

        AssertOptimum(optimum, scenario);
    }

    [Fact]
    public void It_finds_no_plan_where_max_count_allows_none()
    {
        var scenario = Scenario(Trip("1", "06:00", "07:00", 9), Trip("2", "06:30", "07:30", 9)) with
        {
            VehicleTypes = [Bus with { MaxCount = 1 }],
        };

        Assert.Null(ExactModel.Solve(scenario));
    }

    internal static void AssertOptimum(double optimum, Scenario scenario)
    {
        var witness = ExactModel.Solve(scenario)!;
        var result = Study.Check(scenario, witness.Plan);

        Assert.True(witness.IsProven);
        Assert.Empty(result.Violations);
        Assert.Equal(optimum, witness.Objective, 1e-4);
        Assert.Equal(optimum, result.Objective, 1e-4);
    }
}
