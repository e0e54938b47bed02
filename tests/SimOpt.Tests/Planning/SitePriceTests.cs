using SimOpt.Planning;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Losses, tariffs and prices on sites and peaks, in cases that are worked by hand. A bus costs 100.</summary>
public class SitePriceTests
{
    private static readonly PlanOptions Options = new() { IterationLimit = 3, Threads = 1 };

    /// <summary>One bus that uses 60 kWh, and is at its depot from 09:00 to 06:00.</summary>
    private static readonly Scenario Morning = Scenario(Trip("1", "06:00", "09:00", 60));

    private static readonly DailyProfile PaidAtNoon = Steps(("00:00", 0.09), ("12:00", -0.02), ("15:00", 0.12));

    [Fact]
    public void Losses_are_bought_too()
    {
        var scenario = Morning with { Sites = [Depot with { Efficiency = 0.8 }], Tariff = DailyProfile.Constant(0.2) };

        AssertProven(100 + 75 * 0.2, scenario);
    }

    [Fact]
    public void The_grid_limit_is_on_the_grid_s_side()
    {
        // 40 kW at the meter give 32 kWh in the free hour. The other 28 take 35 from the grid.
        var scenario = Morning with
        {
            Sites = [Depot with { Efficiency = 0.8, GridLimitKw = 40 }],
            Tariff = Steps(("12:00", 0), ("13:00", 1)),
        };

        AssertProven(100 + 35, scenario);
    }

    [Fact]
    public void A_bus_is_based_where_the_tariff_is_lower()
    {
        var scenario = Morning with
        {
            Sites = [Depot, Depot with { Id = "B", Tariff = DailyProfile.Constant(0.1) }],
            Deadheads = [new Deadhead("A", "B", 10, 5)],
            Tariff = DailyProfile.Constant(1),
        };

        AssertProven(100 + 70 * 0.1, scenario);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_bus_fills_up_while_the_price_is_negative(bool repeats)
    {
        var scenario = Morning with
        {
            Tariff = PaidAtNoon,
            Rules = new Rules { RepeatsDaily = repeats },
        };

        AssertProven(100 - 60 * 0.02, scenario);
    }

    [Fact]
    public void Without_a_next_day_a_bus_takes_only_what_it_is_paid_for()
    {
        var scenario = Morning with
        {
            Sites = [Depot with { PowerKw = 10 }],
            Tariff = PaidAtNoon,
            Rules = new Rules { RepeatsDaily = false },
        };

        Assert.Equal(100 - 30 * 0.02, Planner.Solve(scenario, Options).Objective, 1e-3);
    }

    [Fact]
    public void The_bound_allows_for_drives_that_only_burn_paid_energy()
    {
        // A free round trip to B lets the bus be paid for 100 kWh.
        var scenario = Morning with
        {
            Sites = [Depot, new Site { Id = "B", Depot = true }],
            Deadheads = [new Deadhead("A", "B", 10, 20)],
            Tariff = PaidAtNoon,
        };

        Assert.InRange(Planner.Solve(scenario, Options).LowerBound!.Value, 90, 100 - 100 * 0.02);
    }

    [Fact]
    public void A_peak_is_priced_only_in_its_hours()
    {
        // Of the 21 hours at the depot, 16 have the higher price. The other 5 are cheaper to use alone, at 12 kW.
        var peaks = new DemandCharge(At("09:00"), At("01:00"), 10);
        var scenario = Morning with { Sites = [Depot with { DemandChargePerKwDay = 1, DemandCharges = [peaks] }] };

        AssertProven(100 + 12, scenario);
    }

    [Fact]
    public void A_peak_is_a_mean_over_its_window()
    {
        // The bus needs 10 kWh in a break of 15 minutes. That is 40 kW, but 10 kW over the hour.
        var scenario = Scenario(Trip("1", "06:00", "08:00", 60), Trip("2", "08:15", "10:00", 50)) with
        {
            Sites = [Depot with { DemandChargePerKwDay = 1, DemandWindowMinutes = 60 }],
        };

        AssertProven(100 + 10, scenario);
    }

    [Theory]
    [InlineData(30, 100 + 30)]
    [InlineData(150, 200)]
    public void A_site_is_built_only_if_it_saves_its_price(double perDay, double optimum)
    {
        var terminus = new Site
        {
            Id = "T",
            Chargers = Choice.Between(0, 5),
            PowerKw = 60,
            SitePerDay = perDay,
        };
        var scenario = Scenario(Trip("1", "08:00", "09:00", 60, "A", "T"), Trip("2", "11:00", "12:00", 60, "T")) with
        {
            Sites = [Depot, terminus],
            Deadheads = [new Deadhead("A", "T", 60, 35)],
        };

        AssertProven(optimum, scenario);
    }

    [Fact]
    public void A_dive_builds_only_as_many_priced_sites_as_pay()
    {
        // Each bus runs from its own depot. A site costs 50, and the drive to the other one and back costs 2.
        var priced = Depot with { Chargers = Choice.Between(0, 50), SitePerDay = 50 };
        var scenario = Scenario(Trip("1", "08:00", "09:00", 60), Trip("2", "08:00", "09:00", 60, "B", "B")) with
        {
            VehicleTypes = [Bus with { Costs = Bus.Costs with { DeadheadPerKm = 1 } }],
            Sites = [priced, priced with { Id = "B" }],
            Deadheads = [new Deadhead("A", "B", 10, 1)],
        };

        var solution = Planner.Solve(scenario, Options with { Method = PlanMethod.Diving });

        Assert.Equal(200 + 50 + 2, solution.Objective, 1e-6);
    }

    private static void AssertProven(double optimum, Scenario scenario)
    {
        var solution = Planner.Solve(scenario, Options);

        Assert.Equal(optimum, solution.Objective, 0.01);
        Assert.InRange(solution.LowerBound!.Value, optimum - 0.02, optimum + 1e-6);
    }
}
