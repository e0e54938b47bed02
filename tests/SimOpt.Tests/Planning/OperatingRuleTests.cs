using SimOpt.Planning;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>
/// The rules on lines, links, depots and fuel, in scenarios whose best plan can be worked out on paper.
/// </summary>
public class OperatingRuleTests
{
    private static readonly VehicleType Diesel = Bus with { Id = "diesel", Fuel = new FuelUse(0.5, 2, 2.68) };

    private static readonly VehicleType Unit = Bus with { Capacity = 10, Coupling = Coupling.SelfPowered };

    [Fact]
    public void Buses_stay_on_their_lines_where_a_change_has_a_price()
    {
        // Three buses arrive on lines 1, 2 and 3, and go on on lines 2, 1 and 4. One of them must change.
        var scenario = Scenario(
            OnLine("1", "a", "06:00", "07:00"),
            OnLine("2", "b", "06:00", "07:01"),
            OnLine("3", "c", "06:00", "07:02"),
            OnLine("2", "d", "07:10", "08:00"),
            OnLine("1", "e", "07:11", "08:00"),
            OnLine("4", "f", "07:12", "08:00")
        );

        var solution = Solve(With(scenario, new VehicleCosts { VehiclePerDay = 100, PerLineChange = 5 }));

        AssertProven(305, solution);
    }

    [Fact]
    public void A_trip_without_a_line_is_no_change_either_way()
    {
        var scenario = Scenario(
            OnLine("1", "a", "06:00", "07:00"),
            OnLine(null, "b", "07:00", "08:00"),
            OnLine("2", "c", "08:00", "09:00")
        );

        AssertProven(100, Solve(With(scenario, new VehicleCosts { VehiclePerDay = 100, PerLineChange = 5 })));
    }

    [Fact]
    public void A_bus_that_goes_straight_on_needs_no_turn_and_no_recovery()
    {
        var scenario = Scenario(
            Trip("a", "06:00", "07:00", 10) with
            {
                NextTripId = "b",
            },
            Trip("b", "07:00", "08:00", 10)
        ) with
        {
            Rules = new Rules { MinTurnMinutes = 10 },
            Padding = new Padding { RecoveryMinutes = 5 },
        };

        AssertProven(100, Solve(scenario));
    }

    [Fact]
    public void A_link_keeps_its_bus_from_a_trip_in_between()
    {
        var scenario = Scenario(
            Trip("a", "06:00", "07:00", 10) with
            {
                NextTripId = "c",
            },
            Trip("b", "07:30", "08:30", 10),
            Trip("c", "09:00", "10:00", 10)
        );

        AssertProven(200, Solve(scenario));
    }

    [Fact]
    public void A_bus_charges_between_linked_trips()
    {
        var scenario = Scenario(
            Trip("a", "06:00", "07:00", 80) with
            {
                NextTripId = "b",
            },
            Trip("b", "08:10", "09:00", 80)
        ) with
        {
            Rules = new Rules { MinTurnMinutes = 10 },
        };

        AssertProven(100, Solve(scenario));
    }

    [Theory]
    [InlineData(0, "05:45", 105)]
    [InlineData(3, "05:42", 108)]
    [InlineData(30, "05:38", 112)]
    public void A_pull_out_leaves_the_first_turn_and_as_much_slack_as_may_be_waited(
        double slack,
        string leaves,
        double cost
    )
    {
        var scenario = Scenario(Trip("a", "06:00", "07:00", 10, from: "B")) with
        {
            Deadheads = [Road("A", "B", 10)],
            Rules = new Rules { FirstTurnMinutes = 5, MaxWaitMinutes = 12 },
        };
        var estimates = new Estimates { Trips = [new TripAllowance { TripId = "a", PullOutMinutes = slack }] };

        var solution = Planner.Solve(
            With(scenario, new VehicleCosts { VehiclePerDay = 100, WaitingPerHour = 60 }),
            new PlanOptions
            {
                IterationLimit = 3,
                Threads = 1,
                Estimates = estimates,
            }
        );

        Assert.Equal(At(leaves), solution.Plan.Duties[0].Activities[0].Start);
        Assert.Equal(cost, solution.Objective, 1e-6);
    }

    [Fact]
    public void The_one_electric_bus_gets_the_longest_block_that_it_can_run()
    {
        // Diesel costs 1 a km and electricity nothing. 150 km are too far for the battery.
        var scenario = Scenario(
            Trip("short", "06:00", "09:00", 40),
            Trip("long", "06:00", "09:00", 90),
            Trip("far", "06:00", "09:00", 150)
        ) with
        {
            VehicleTypes = [Bus with { MaxCount = 1 }, Diesel],
        };

        AssertProven(300 + 40 + 150, Solve(scenario));
    }

    [Fact]
    public void A_full_depot_sends_a_bus_to_the_next()
    {
        var scenario = Scenario(Trip("a", "06:00", "07:00", 10), Trip("b", "06:00", "07:00", 10)) with
        {
            Sites = [Depot with { MaxVehicles = 1 }, Depot with { Id = "B" }],
            Deadheads = [Road("A", "B", 10)],
        };

        AssertProven(200 + 2 * 10, Solve(With(scenario, new VehicleCosts { VehiclePerDay = 100, DeadheadPerKm = 1 })));
    }

    [Fact]
    public void A_bus_is_neither_based_nor_charged_where_its_type_is_not_admitted()
    {
        // One bus could run both trips if it might charge at A. It has no time to go to B for that.
        var scenario = Scenario(Trip("a", "06:00", "07:00", 50), Trip("b", "07:25", "08:00", 50)) with
        {
            VehicleTypes = [Bus with { Costs = Bus.Costs with { DeadheadPerKm = 1 } }, Diesel with { MaxCount = 0 }],
            Sites = [Depot with { Types = ["diesel"] }, Depot with { Id = "B" }],
            Deadheads = [Road("A", "B", 10)],
        };

        AssertProven(200 + 4 * 10, Solve(scenario));
    }

    [Theory]
    [InlineData(Coupling.SelfPowered)]
    [InlineData(Coupling.LeadPowered)]
    public void One_unit_at_the_junction_serves_the_crowded_section_of_two_cycles(Coupling coupling)
    {
        // Two cycles overlap, but their crowded sections, from J and back to it, do not.
        static Trip[] Sections(string name, string leaves, string joins, string parts, string returns) =>
            [
                Trip($"{name}1", leaves, joins, 10, "A", "J") with
                {
                    Passengers = 8,
                    NextTripId = $"{name}2",
                    ThroughPassengers = 8,
                },
                Trip($"{name}2", joins, parts, 5, "J", "J") with
                {
                    Passengers = 18,
                    NextTripId = $"{name}3",
                    ThroughPassengers = 8,
                },
                Trip($"{name}3", parts, returns, 10, "J", "A") with
                {
                    Passengers = 8,
                },
            ];

        var alongRoute = Scenario([
            .. Sections("a", "06:00", "06:30", "06:50", "07:20"),
            .. Sections("b", "06:30", "07:00", "07:20", "07:50"),
        ]) with
        {
            VehicleTypes = [Unit with { Coupling = coupling }],
            Sites = [Depot, Depot with { Id = "J" }],
            Rules = new Rules { MinTurnMinutes = 5 },
        };
        var atTerminals = alongRoute with
        {
            Trips =
            [
                Trip("a", "06:00", "07:20", 25) with
                {
                    Passengers = 18,
                },
                Trip("b", "06:30", "07:50", 25) with
                {
                    Passengers = 18,
                },
            ],
        };

        AssertProven(300, Solve(alongRoute));
        AssertProven(400, Solve(atTerminals));
    }

    [Fact]
    public void A_unit_rides_behind_the_lead_to_the_junction_at_which_it_is_needed()
    {
        // The crowded section's second unit would pay 20 for a deadhead each way, and rides along for nothing.
        var scenario = Scenario(
            Trip("out", "06:00", "06:30", 10, "A", "J") with
            {
                NextTripId = "inner",
            },
            Trip("inner", "06:30", "06:50", 5, "J", "J") with
            {
                Passengers = 18,
                NextTripId = "back",
            },
            Trip("back", "06:50", "07:20", 10, "J", "A")
        ) with
        {
            VehicleTypes =
            [
                Unit with
                {
                    Coupling = Coupling.LeadPowered,
                    Costs = Bus.Costs with { DeadheadPerKm = 1 },
                },
            ],
            Deadheads = [Road("A", "J", 20)],
        };

        AssertProven(200, Solve(scenario));
    }

    [Fact]
    public void Enough_units_go_on_to_hold_those_who_stay_aboard()
    {
        // Without the through passengers, one of the first trip's two units could run the trip in between.
        var scenario = Scenario(
            Trip("a", "06:00", "07:00", 10) with
            {
                Passengers = 20,
                NextTripId = "c",
                ThroughPassengers = 15,
            },
            Trip("b", "07:10", "07:50", 10),
            Trip("c", "08:00", "09:00", 10) with
            {
                Passengers = 20,
            }
        ) with
        {
            VehicleTypes = [Unit],
        };

        AssertProven(300, Solve(scenario));
        AssertProven(
            200,
            Solve(scenario with { Trips = [.. scenario.Trips.Select(trip => trip with { ThroughPassengers = 0 })] })
        );
    }

    [Theory]
    [InlineData(1, 200)]
    [InlineData(2, 100)]
    public void A_bus_that_may_not_top_up_needs_a_second(int plugIns, double cost)
    {
        var scenario = Scenario(Trip("a", "06:00", "07:00", 65), Trip("b", "09:00", "10:00", 65));

        Assert.Equal(cost, Solve(scenario with { Rules = new Rules { MaxPlugIns = plugIns } }).Objective, 1e-6);
    }

    [Fact]
    public void Two_slots_in_a_row_are_one_plug_in_to_the_bound()
    {
        // The second trip needs 40 kWh more, which takes both slots between the trips. The night is a second plug-in.
        var scenario = Scenario(Trip("a", "06:00", "07:00", 70), Trip("b", "07:40", "08:40", 70)) with
        {
            Rules = new Rules { ChargeSlots = new ChargeSlots(20, 10) },
        };

        var solution = Solve(With(scenario, new VehicleCosts { VehiclePerDay = 100, PerPlugIn = 5 }));

        Assert.InRange(solution.LowerBound!.Value, 100, 110);
    }

    [Fact]
    public void Lines_that_a_link_joins_are_not_planned_alone()
    {
        var scenario = Scenario(
            OnLine("1", "a", "06:00", "07:00") with
            {
                NextTripId = "b",
            },
            OnLine("2", "b", "07:00", "08:00")
        );

        var refusal = Assert.Throws<InputException>(() => Study.CompareLines(scenario));

        Assert.Contains("'a' is on another line", refusal.Message);
    }

    [Fact]
    public void Linked_trips_that_no_battery_lasts_are_named()
    {
        var scenario = Scenario(
            Trip("a", "06:00", "07:00", 60) with
            {
                NextTripId = "b",
            },
            Trip("b", "07:00", "08:00", 60)
        );

        var message = Assert.Throws<NoPlanException>(() => Solve(scenario)).Message;

        Assert.Contains("from 'a' to 'b' with no time to charge. They need 120 kWh", message);
    }

    [Fact]
    public void Depots_that_hold_fewer_than_the_turns_need_are_named()
    {
        var scenario = Scenario(Trip("a", "06:00", "07:00", 10), Trip("b", "07:00", "08:00", 10)) with
        {
            Sites = [Depot with { MaxVehicles = 1 }],
            Rules = new Rules { MinTurnMinutes = 5 },
        };

        var message = Assert.Throws<NoPlanException>(() => Solve(scenario)).Message;

        Assert.Contains("at least 2 vehicles", message);
        Assert.Contains("max_vehicles", message);
    }

    private static Trip OnLine(string? line, string id, string departure, string arrival) =>
        Trip(id, departure, arrival, 10) with
        {
            Line = line,
        };

    private static Deadhead Road(string from, string to, double minutesAndKm) =>
        new(from, to, minutesAndKm, minutesAndKm);

    private static Scenario With(Scenario scenario, VehicleCosts costs) =>
        scenario with
        {
            VehicleTypes = [Bus with { Costs = costs }],
        };

    private static Solution Solve(Scenario scenario) =>
        Planner.Solve(scenario, new PlanOptions { IterationLimit = 10, Threads = 1 });

    private static void AssertProven(double cost, Solution solution)
    {
        Assert.Equal(cost, solution.Objective, 1e-6);
        Assert.Equal(cost, solution.LowerBound!.Value, 0.02);
    }
}
