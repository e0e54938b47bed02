using SimOpt.Planning;
using SimOpt.Planning.Bounds;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Problem;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>Scenarios whose best plan can be worked out on paper.</summary>
public class HandWorkedPlanTests
{
    /// <summary>After 90 kWh, the second trip needs 60 more. An hour between them gives just that at 60 kW.</summary>
    private static readonly Scenario TopUp = Scenario(Trip("1", "08:00", "09:00", 90), Trip("2", "10:00", "11:00", 70));

    /// <summary>Two buses use 60 kWh each. Energy costs 1 from 23:00 to 01:00, and otherwise 3.</summary>
    private static readonly Scenario ShortNight = Scenario(
        Trip("1", "08:00", "09:00", 60),
        Trip("2", "08:00", "09:00", 60)
    ) with
    {
        Tariff = Steps(("23:00", 1), ("01:00", 3)),
    };

    [Fact]
    public void The_quick_bound_counts_the_time_that_charging_by_day_takes()
    {
        // Two trips of 80 kWh need 60 kWh by day, which is an hour at the charger.
        var scenario = Scenario(Trip("a", "06:00", "08:00", 80), Trip("b", "10:00", "12:00", 80));
        var timetable = new Timetable(
            scenario with
            {
                VehicleTypes = [Bus with { Costs = Bus.Costs with { ChargingPerHour = 6 } }],
            }
        );

        Assert.Equal(100 + 6, new DesignQueue(timetable, FlowBound.Of(timetable)).RestBound, 1e-4);
    }

    [Fact]
    public void The_quick_bound_holds_for_a_battery_that_the_sample_of_sizes_leaves_out()
    {
        // The best battery has just the 160 kWh of both trips, and the sample has 159 and 161.
        var costs = Bus.Costs with { ChargingPerHour = 6, BatteryPerKwhDay = 0.01 };
        var timetable = new Timetable(
            TopUp with
            {
                VehicleTypes = [Bus with { BatteryKwh = Choice.Between(100, 2000), Costs = costs }],
            }
        );
        var designs = new DesignQueue(timetable, FlowBound.Of(timetable));

        Assert.DoesNotContain(designs.Batteries, kwh => kwh[0] == 160);
        Assert.InRange(designs.RestBound, 100, 100 + 1.6);
    }

    [Fact]
    public void A_curve_that_slows_the_top_up_takes_a_second_bus()
    {
        // Up to 50 kWh takes 40 minutes, and the other 20 minutes give only 10 kWh at 30 kW.
        var tapering = TopUp with { VehicleTypes = [Bus with { ChargingCurve = [new(0.5, 30)] }] };
        var shorter = tapering with { Trips = [TopUp.Trips[0], TopUp.Trips[1] with { DistanceKm = 60 }] };

        Assert.Equal([100, 200, 100], new[] { TopUp, tapering, shorter }.Select(scenario => Solve(scenario).Objective));
    }

    [Fact]
    public void A_grid_limit_pushes_energy_into_dear_hours()
    {
        var limited = Solve(ShortNight with { Sites = [Depot with { Chargers = 2, GridLimitKw = 45 }] });

        Assert.Equal(120, Solve(ShortNight with { Sites = [Depot with { Chargers = 2 }] }).Cost.Electricity, 0.01);
        Assert.Equal(90 + 30 * 3, limited.Cost.Electricity, 0.05);
        Assert.Equal(limited.Objective, limited.LowerBound!.Value, 0.05);
    }

    [Theory]
    [InlineData(3, 60, 120)]
    [InlineData(5, 120.0 / 23, 120.0 / 23 * (2 + 21 * 3))]
    public void A_demand_charge_flattens_the_draw_once_it_outweighs_the_cheap_hours(
        double perKw,
        double peakKw,
        double electricity
    )
    {
        // Each kW of peak moves 2 kWh into the cheap hours and so saves 4. Above that price, all 23 free hours are used
        // evenly.
        var cost = Solve(ShortNight with { Sites = [Depot with { Chargers = 2, DemandChargePerKwDay = perKw }] }).Cost;

        Assert.Equal(perKw * peakKw, cost.DemandCharge, 0.1);
        Assert.Equal(electricity, cost.Electricity, 0.1);
    }

    [Theory]
    [InlineData(100, 2, 120)]
    [InlineData(130, 1, 240)]
    public void A_second_charger_is_bought_only_if_the_cheap_hour_pays_for_it(
        double perDay,
        int chargers,
        double electricity
    )
    {
        var site = Depot with { Chargers = Choice.Between(0, 3), ChargerPerDay = perDay };

        var solution = Solve(ShortNight with { Sites = [site], Tariff = Steps(("23:00", 1), ("00:00", 3)) });

        Assert.Equal(chargers, solution.Plan.Design.Chargers["A"]);
        Assert.Equal(electricity, solution.Cost.Electricity, 0.05);
    }

    [Theory]
    [InlineData(1, 300)]
    [InlineData(2, 200)]
    public void Two_buses_that_both_need_the_whole_break_need_two_chargers_or_more_buses(int chargers, double objective)
    {
        Trip[] trips = [.. TopUp.Trips, .. TopUp.Trips.Select(trip => trip with { Id = trip.Id + "b" })];

        var solution = Solve(TopUp with { Trips = trips, Sites = [Depot with { Chargers = chargers }] });

        Assert.Equal(objective, solution.Objective);
        Assert.Equal(solution.Objective, solution.LowerBound!.Value, 0.01);
    }

    [Fact]
    public void A_mixed_fleet_keeps_to_counts_and_to_each_trips_type()
    {
        var mini = Bus with
        {
            Id = "mini",
            MaxCount = 2,
            Costs = new() { VehiclePerDay = 40 },
        };
        var trips = Enumerable
            .Range(1, 4)
            .Select(id => Trip($"{id}", "08:00", "09:00", 10) with { VehicleType = id == 1 ? "bus" : null });

        var plan = Solve(Scenario([.. trips]) with { VehicleTypes = [Bus, mini] }).Plan;

        Assert.Equal(2, plan.Duties.Count(duty => duty.Type == "mini"));
        Assert.Equal("bus", plan.Platoons()["1"].Single().Duty.Type);
    }

    [Theory]
    [InlineData(30, 90)]
    [InlineData(40, 100)]
    public void A_platoon_competes_with_a_bus_for_a_whole_trip(double perUnit, double objective)
    {
        var unit = Bus with
        {
            Id = "unit",
            Coupling = Coupling.LeadPowered,
            Capacity = 10,
            Costs = new() { VehiclePerDay = perUnit },
        };

        Assert.Equal(
            objective,
            Solve(
                Scenario(Trip("1", "08:00", "09:00", 10) with { Passengers = 25 }) with
                {
                    VehicleTypes = [Bus, unit],
                }
            ).Objective
        );
    }

    [Fact]
    public void Trips_that_only_make_sense_together_need_no_deadheads() =>
        Assert.Equal(
            100,
            Solve(
                Scenario(Trip("out", "08:00", "09:00", 10, "A", "B"), Trip("back", "09:00", "10:00", 10, "B", "A"))
            ).Objective
        );

    [Fact]
    public void A_pull_out_may_start_before_midnight()
    {
        var plan = Solve(
            Scenario(Trip("1", "00:05", "01:00", 10, "B", "A")) with
            {
                Deadheads = [new("A", "B", 15, 5)],
            }
        ).Plan;

        Assert.Equal(At("-1:50"), plan.Duties[0].Activities[0].Start);
    }

    [Fact]
    public void Padding_keeps_its_time_and_energy_free()
    {
        Assert.Equal(200, Solve(TopUp with { Padding = new() { RecoveryMinutes = 1 } }).Objective);
        Assert.Equal(200, Solve(TopUp with { Padding = new() { EnergyReserveShare = 0.01 } }).Objective);
    }

    [Theory]
    [InlineData(99, 1)]
    [InlineData(101, 2)]
    public void A_tight_connection_is_kept_while_its_price_is_under_a_bus(double price, int buses)
    {
        var estimates = new Estimates { Trips = [new() { TripId = "1", SlackPrices = [new(5, price)] }] };

        var solution = Solve(Scenario(Trip("1", "08:00", "09:00", 10), Trip("2", "09:04", "10:00", 10)), estimates);

        Assert.Equal(buses * 100, solution.Objective);
        Assert.Null(solution.LowerBound);
    }

    private static Solution Solve(Scenario scenario, Estimates? estimates = null)
    {
        var solution = Planner.Solve(
            scenario,
            new PlanOptions
            {
                IterationLimit = 3,
                Threads = 1,
                Estimates = estimates,
            }
        );
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(scenario), solution.Plan));
        return solution;
    }
}
