using SimOpt.Planning.Blocks;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Blocks;

/// <summary>Given blocks under the operating rules, and with fuel buses beside battery buses.</summary>
public sealed class BlockRuleTests
{
    private static readonly VehicleType Diesel = Bus with { Id = "diesel", Fuel = new FuelUse(0.5, 1, 0) };

    private static readonly Uncertainty Varying = new() { Energy = new Spread(Cv: 0.05, DayCv: 0.05) };

    /// <summary>Four blocks of one trip each, which use 30, 60, 75 and 98 of a battery's 100 kWh.</summary>
    private static readonly Scenario FourLengths = Scenario([
        .. new[] { 30, 60, 75, 98 }.Select(km => Trip($"{km}", "08:00", "16:00", km)),
    ]);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public void Two_buses_cannot_swap_at_a_charger_within_its_changeover(double minutes, int failing)
    {
        // Each needs 60 of the 121 minutes between its trips.
        var scenario = Scenario(
            Trip("a", "06:00", "08:00", 80),
            Trip("b", "06:00", "08:00", 80),
            Trip("c", "10:01", "12:00", 80),
            Trip("d", "10:01", "12:00", 80)
        ) with
        {
            Sites = [Depot with { ChangeoverMinutes = minutes }],
        };

        var faults = Check(scenario, ["a", "c"], ["b", "d"]).Blocks.SelectMany(block => block.Faults).ToList();

        Assert.Equal(failing, faults.Count);
        Assert.All(faults, fault =>
            Assert.Equal((BlockFaultKind.Chargers, 1), (fault.Kind, Math.Round(fault.Kwh!.Value)))
        );
        Assert.All(faults, fault => Assert.Contains("a changeover of 2 min", fault.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void Losses_can_make_the_grid_limit_the_cause()
    {
        var night = Scenario(Trip("1", "06:00", "22:00", 60), Trip("2", "06:00", "22:00", 60));
        Result With(double efficiency) =>
            Check(
                night with
                {
                    Sites = [Depot with { Chargers = 2, GridLimitKw = 16, Efficiency = efficiency }],
                },
                ["1"],
                ["2"]
            );

        var fault = Assert.Single(With(0.8).Blocks.SelectMany(block => block.Faults));

        Assert.Empty(With(1).Violations);
        Assert.Equal(BlockFaultKind.GridLimit, fault.Kind);
        Assert.Equal(120 - 0.8 * 16 * 8, fault.Kwh!.Value, 0.05);
    }

    [Fact]
    public void A_link_waives_the_turn_and_must_be_followed()
    {
        var linked = Trip("1", "08:00", "09:00", 10) with { NextTripId = "2" };
        var scenario = Scenario(linked, Trip("2", "09:00", "10:00", 10), Trip("3", "11:00", "12:00", 10)) with
        {
            Rules = new Rules { MinTurnMinutes = 5 },
        };

        var fault = Assert.Single(Check(scenario, ["1", "3"], ["2"]).Blocks.SelectMany(block => block.Faults));

        Assert.All(Check(scenario, ["1", "2"], ["3"]).Blocks, block => Assert.True(block.Works));
        Assert.Equal("Trip 1 has next_trip_id 2, and the block goes on to trip 3.", fault.Message);
    }

    [Fact]
    public void A_block_that_needs_too_many_plug_ins_is_told_so()
    {
        var day = Scenario(
            Trip("1", "06:00", "08:00", 80),
            Trip("2", "10:00", "12:00", 80),
            Trip("3", "14:00", "16:00", 10),
            Trip("4", "18:00", "20:00", 80)
        );
        Result With(int most) => Check(day with { Rules = new Rules { MaxPlugIns = most } }, ["1", "2", "3", "4"]);

        var fault = Assert.Single(With(2).Blocks[0].Faults);

        Assert.Empty(With(3).Violations);
        Assert.Matches("it has 3.*max_plug_ins", fault.Message);
    }

    [Fact]
    public void A_block_pulls_out_in_time_for_its_first_turn()
    {
        var scenario = Scenario(Trip("1", "08:00", "09:00", 10, "X")) with
        {
            Deadheads = [new Deadhead("A", "X", 10, 5)],
            Rules = new Rules { FirstTurnMinutes = 7 },
        };

        var result = Check(scenario, ["1"]);

        Assert.Empty(result.Violations);
        Assert.Equal(At("07:43"), result.Plan.Duties[0].Activities[0].Start);
    }

    [Fact]
    public void A_full_depot_sends_away_the_block_that_can_afford_it()
    {
        // From B and back is 20 km more, which only the shorter block's battery lasts.
        var scenario = Scenario(Trip("short", "08:00", "09:00", 50), Trip("long", "08:00", "09:00", 90)) with
        {
            Sites =
            [
                Depot with
                {
                    MaxVehicles = 1,
                },
                Depot with
                {
                    Id = "B",
                },
                Depot with
                {
                    Id = "C",
                    Types = ["diesel"],
                },
            ],
            VehicleTypes = [Bus, Diesel with { MaxCount = 0 }],
            Deadheads = [new Deadhead("A", "B", 20, 10), new Deadhead("A", "C", 5, 1)],
            Rules = new Rules { ChargeSlots = new ChargeSlots(600, 600) },
        };

        var result = Check(scenario, ["short"], ["long"]);

        Assert.Empty(result.Violations);
        Assert.Equal(["B", "A"], result.Plan.Duties.Select(duty => duty.Activities[0].From));
    }

    [Theory]
    [InlineData(false, "75 98")]
    [InlineData(true, "60 75")]
    public void Scarce_battery_buses_get_the_longest_blocks_that_hold(bool varies, string electric)
    {
        var scenario = FourLengths with
        {
            VehicleTypes = [Bus with { MaxCount = 2 }, Diesel],
            Uncertainty = varies ? Varying : new Uncertainty(),
        };

        var result = CheckEachAlone(scenario);

        Assert.Empty(result.Violations);
        Assert.Equal(electric, ElectricTrips(result));
    }

    [Fact]
    public void Where_fuel_buses_are_scarce_the_blocks_with_least_room_get_them()
    {
        var cheapDiesel = Diesel with { Fuel = new FuelUse(0, 0, 0), Costs = new VehicleCosts(), MaxCount = 1 };
        var scenario = FourLengths with { VehicleTypes = [Bus, cheapDiesel], Uncertainty = Varying };

        Assert.Equal("30 60 75", ElectricTrips(CheckEachAlone(scenario)));
    }

    [Fact]
    public void A_battery_bus_beside_fuel_buses_charges_enough_for_bad_days()
    {
        var scenario = Scenario(Trip("1", "08:00", "10:00", 70), Trip("2", "12:00", "14:00", 70)) with
        {
            VehicleTypes = [Bus, Diesel],
            Tariff = Steps(("06:00", 0.2), ("22:00", 0.1)),
            Uncertainty = Varying,
        };

        var plan = Check(scenario, ["1", "2"]).Plan;
        var result = Study.Simulate(
            scenario,
            plan,
            new SimulationOptions
            {
                Days = 200,
                Threads = 1,
                Traces = false,
            }
        );

        Assert.Equal("bus", plan.Duties[0].Type);
        Assert.InRange(result.Simulation!.Vehicles[0].BelowFloorShare.Mean, 0, 0.02);
    }

    [Fact]
    public void A_fuel_bus_has_no_margin_and_needs_no_battery()
    {
        var scenario = FourLengths with { VehicleTypes = [Bus with { MaxCount = 1 }, Diesel], Uncertainty = Varying };

        var options = new SimulationOptions
        {
            Days = 5,
            Threads = 1,
            Traces = false,
        };
        var text = Study.Simulate(scenario, CheckEachAlone(scenario).Plan, options).ToString();

        Assert.Contains("Battery buses run 1 of 4 blocks", text, StringComparison.Ordinal);
        Assert.DoesNotContain("battery of type diesel", text, StringComparison.Ordinal);
    }

    private static string ElectricTrips(Result result) =>
        string.Join(
            ' ',
            result.Plan.Duties.Where(duty => duty.Type == "bus").Select(duty => duty.Trips.First().TripId)
        );

    private static Result CheckEachAlone(Scenario scenario) =>
        Check(scenario, [.. scenario.Trips.Select(trip => new[] { trip.Id })]);

    private static Result Check(Scenario scenario, params string[][] blocks)
    {
        var given = blocks.Select((trips, number) => new GivenBlock($"b{number}", null, trips));
        return Study.Check(scenario, BlockFiller.Fill(scenario, [.. given]));
    }
}
