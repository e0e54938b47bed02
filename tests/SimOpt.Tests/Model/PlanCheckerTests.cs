using static SimOpt.ActivityKind;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Model;

/// <summary>One legal plan, broken in one way at a time.</summary>
public class PlanCheckerTests
{
    private static readonly CarDemand Cars = new()
    {
        PowerKw = 30,
        MinPeriodMinutes = 120,
        Windows =
        [
            new()
            {
                From = At("12:00"),
                To = At("14:00"),
                PerHour = 1,
                KwhMean = 10,
                Use = WindowUse.Cars,
            },
            new()
            {
                From = At("14:00"),
                To = At("15:00"),
                PerHour = 1,
                KwhMean = 10,
            },
        ],
    };

    private static readonly VehicleCosts Rates = new()
    {
        VehiclePerDay = 100,
        BatteryPerKwhDay = 0.5,
        ServicePerHour = 10,
        DeadheadPerHour = 6,
        DeadheadPerKm = 2,
        WaitingPerHour = 12,
        ChargingPerHour = 3,
        PerCharge = 4,
    };

    private static readonly Scenario Town = Scenario(
        Trip("out", "08:00", "09:00", 40, "A", "B"),
        Trip("loop", "10:30", "11:30", 50)
    ) with
    {
        VehicleTypes = [Bus with { Capacity = 50, Costs = Rates }],
        Deadheads = [new("A", "B", 20, 10), new("B", "C", 5, 1), new("C", "A", 5, 1)],
        Sites = [Depot with { Cars = Cars, ChargerPerDay = 7, DemandChargePerKwDay = 0.1 }],
        Tariff = Steps(("06:00", 2), ("22:00", 1)),
    };

    private static readonly Activity[] Rows =
    [
        Row(ActivityKind.Trip, "08:00", "09:00", "A", "B", -40, "out", 1),
        Row(ActivityKind.Deadhead, "09:10", "09:30", "B", "A", -10),
        Row(Charge, "09:40", "10:20", "A", "A", 20),
        Row(ActivityKind.Trip, "10:30", "11:30", "A", "A", -50, "loop", 1),
        Row(Charge, "21:00", "23:00", "A", "A", 80),
    ];

    private static readonly Design Design = new()
    {
        BatteryKwh = new Dictionary<string, double> { ["bus"] = 100 },
        Chargers = new Dictionary<string, int> { ["A"] = 1 },
        CarWindows = CarsFrom("12:00", "15:00"),
    };

    private static readonly Dictionary<string, (PlanRule Rule, string Words, Func<(Scenario, Plan)> Make)> Faults =
        new()
        {
            ["unserved trip"] = (PlanRule.Trips, "not served", () =>
                (Town with { Trips = [.. Town.Trips, Trip("more", "15:00", "16:00", 1)] }, With())
            ),
            ["unknown trip"] = (PlanRule.Trips, "not in the timetable", () =>
                (Town with { Trips = [Town.Trips[0]] }, With())
            ),
            ["moved trip"] = (PlanRule.Trips, "other than timetabled", () =>
                (Town, With(3, row => row with { End = At("11:31") }))
            ),
            ["overload"] = (PlanRule.Trips, "room for 50 of its 51", () =>
                (Town with { Trips = [Town.Trips[0] with { Passengers = 51 }, Town.Trips[1]] }, With())
            ),
            ["wrong position"] = (PlanRule.Trips, "not 1 to 1", () =>
                (Town, With(0, row => row with { Position = 2 }))
            ),
            ["wrong type"] = (PlanRule.Trips, "needs type mini", () =>
                (Town with { Trips = [Town.Trips[0] with { VehicleType = "mini" }, Town.Trips[1]] }, With())
            ),
            ["two buses on a trip"] = (PlanRule.Trips, "allows 1", () => (Town, Twice())),
            ["jump"] = (PlanRule.Continuity, "jumps from B", () =>
                (Town, With(1, row => row with { From = "C", Start = At("09:25"), EnergyKwh = -1 }))
            ),
            ["overlap"] = (PlanRule.Continuity, "before the last one ends", () =>
                (Town, With(2, row => row with { Start = At("09:29") }))
            ),
            ["no depot"] = (PlanRule.Continuity, "not one depot", () =>
                (Town with { Sites = [Town.Sites[0] with { Depot = false }] }, With())
            ),
            ["fast deadhead"] = (PlanRule.Continuity, "not 20", () =>
                (Town, With(1, row => row with { End = At("09:29") }))
            ),
            ["missing deadhead"] = (PlanRule.Continuity, "not among the deadheads", () =>
                (Town with { Deadheads = [] }, With())
            ),
            ["chained deadheads"] = (PlanRule.Continuity, "chains two deadheads", () =>
                (
                    Town,
                    Of([
                        Rows[0],
                        Row(ActivityKind.Deadhead, "09:00", "09:05", "B", "C", -1),
                        Row(ActivityKind.Deadhead, "09:05", "09:10", "C", "A", -1),
                        Rows[2] with
                        {
                            EnergyKwh = 12,
                        },
                        .. Rows[3..],
                    ])
                )
            ),
            ["short turn"] = (PlanRule.Standing, "min_turn_minutes", () =>
                (Ruled(new() { MinTurnMinutes = 11 }), With())
            ),
            ["long wait"] = (PlanRule.Standing, "max_wait_minutes", () =>
                (Ruled(new() { MaxWaitMinutes = 9 }), With())
            ),
            ["empty battery"] = (PlanRule.Battery, "outside 21.00", () =>
                (Typed(type => type with { Soc = new(0.21, 1) }), With())
            ),
            ["overfull battery"] = (PlanRule.Battery, "at 101.00 kWh", () =>
                (Town, With(4, row => row with { EnergyKwh = 81 }))
            ),
            ["not refilled"] = (PlanRule.Battery, "1.00 kWh short", () =>
                (Town, With(4, row => row with { EnergyKwh = 79 }))
            ),
            ["wrong energy"] = (PlanRule.Battery, "uses 40.000", () =>
                (Town, With(0, row => row with { EnergyKwh = -39 }))
            ),
            ["day over 24 hours"] = (PlanRule.Battery, "more than 24 hours", () =>
                (Town, With(4, row => row with { End = At("32:01") }))
            ),
            ["too much power"] = (PlanRule.Charging, "60 kW", () =>
                (Town, With(4, row => row with { End = At("22:19") }))
            ),
            ["beyond the curve"] = (PlanRule.Charging, "curve allows 39", () =>
                (Typed(type => type with { ChargingCurve = [new(0.9, 39)] }), With())
            ),
            ["beyond the grid"] = (PlanRule.Charging, "grid limit", () =>
                (Town with { Sites = [Town.Sites[0] with { GridLimitKw = 39 }] }, With())
            ),
            ["too few chargers"] = (PlanRule.Charging, "2 vehicles charge", () => (Town, Twice())),
            ["chargers taken by yesterday"] = (PlanRule.Charging, "At 09:40, 2 vehicles", () =>
                (
                    Town,
                    new Plan([.. With().Duties, new("2", "bus", [Row(Charge, "33:00", "34:00", "A", "A", 0)])], Design)
                )
            ),
            ["in the cars' window"] = (PlanRule.Charging, "cars' window", () =>
                (Town, With(4, row => row with { Start = At("14:59") }))
            ),
            ["short charge"] = (PlanRule.ChargeLength, "min_charge_minutes", () =>
                (Ruled(new() { MinChargeMinutes = 41 }), With())
            ),
            ["off the slots"] = (PlanRule.ChargeLength, "outside a slot", () =>
                (Ruled(new() { ChargeSlots = new(40, 30) }), With())
            ),
            ["cars denied"] = (PlanRule.CarWindows, "against its use", () =>
                (Town, With() with { Design = Design with { CarWindows = CarsFrom("14:00", "15:00") } })
            ),
            ["short period"] = (PlanRule.CarWindows, "min_period_minutes", () =>
                (Town, With() with { Design = Design with { CarWindows = CarsFrom("12:00", "14:00") } })
            ),
            ["invented window"] = (PlanRule.CarWindows, "not made of", () =>
                (Town, With() with { Design = Design with { CarWindows = CarsFrom("12:00", "15:30") } })
            ),
            ["too many vehicles"] = (PlanRule.Design, "max_count", () =>
                (Typed(type => type with { MaxCount = 0 }), With())
            ),
            ["other battery"] = (PlanRule.Design, "allows 101 to 120", () =>
                (Typed(type => type with { BatteryKwh = Choice.Between(101, 120) }), With())
            ),
            ["other chargers"] = (PlanRule.Design, "allows 2", () =>
                (Town with { Sites = [Town.Sites[0] with { Chargers = 2 }] }, With())
            ),
        };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Fact]
    public void The_plan_is_legal_up_to_the_limit_of_each_rule()
    {
        var strict = Town with
        {
            Rules = new()
            {
                MinTurnMinutes = 10,
                MaxWaitMinutes = 10,
                MinChargeMinutes = 40,
                ChargeSlots = new(40, 20),
            },
            VehicleTypes =
            [
                Town.VehicleTypes[0] with
                {
                    Soc = new(0.2, 1),
                    MaxCount = 1,
                    ChargingCurve = [new(0.9, 40)],
                },
            ],
            Sites = [Town.Sites[0] with { GridLimitKw = 40 }],
        };

        Assert.Empty(PlanChecker.Check(new ScenarioIndex(strict), With()));
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void Each_fault_is_caught_under_its_rule(string name)
    {
        var (rule, words, make) = Faults[name];
        var (scenario, plan) = make();

        Assert.Contains(PlanChecker.Check(new ScenarioIndex(scenario), plan), found =>
            found.Rule == rule && found.Message.Contains(words, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Each_cost_part_is_as_worked_by_hand()
    {
        var cost = PlanCost.Of(new ScenarioIndex(Town), With());

        // Time: 2 h in service, 20 min empty, 10 min standing at B and 40 min charging by day. The night's charge is
        // half at each price.
        double[] parts =
        [
            cost.Vehicles,
            cost.Batteries,
            cost.Chargers,
            cost.Electricity,
            cost.Time,
            cost.Charges,
            cost.DeadheadDistance,
            cost.DemandCharge,
        ];
        Assert.Equal([100, 50, 7, 40 + 120, 20 + 2 + 2 + 2, 4, 20, 4], parts.Select(part => Math.Round(part, 9)));
    }

    private static Dictionary<string, IReadOnlyList<ClockSpan>> CarsFrom(string from, string to) =>
        new() { ["A"] = [new(At(from), At(to))] };

    private static Scenario Ruled(Rules rules) => Town with { Rules = rules };

    private static Scenario Typed(Func<VehicleType, VehicleType> change) =>
        Town with
        {
            VehicleTypes = [change(Town.VehicleTypes[0])],
        };

    private static Plan Of(Activity[] rows) => new([new Duty("1", "bus", rows)], Design);

    private static Plan With(int row = -1, Func<Activity, Activity>? change = null) =>
        Of([.. Rows.Select((known, i) => i == row ? change!(known) : known)]);

    private static Plan Twice() => new([new Duty("1", "bus", Rows), new Duty("2", "bus", Rows)], Design);
}
