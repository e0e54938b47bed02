using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Model;

/// <summary>The checker catches each operating rule that is broken on purpose.</summary>
public sealed class OperatingRuleTests : IDisposable
{
    private readonly MixedDepot depot = new();

    public void Dispose() => depot.Dispose();

    [Fact]
    public void The_plan_keeps_every_rule() => Assert.Empty(depot.Check().Violations);

    [Theory]
    [InlineData("sites.D.changeover_minutes=5.01", PlanRule.Charging, "At 21:50, a vehicle plugs in at D before")]
    [InlineData("sites.D.grid_limit_kw=65", PlanRule.Charging, "draws 67.9 kW")]
    [InlineData("sites.D.efficiency=0.75", PlanRule.Charging, "draws 72.4 kW")]
    [InlineData("sites.A.types=diesel", PlanRule.Charging, "charges at A, whose types leave out electric")]
    [InlineData("sites.D.types=[electric]", PlanRule.Design, "based at D, whose types leave out diesel")]
    [InlineData("sites.D.max_vehicles=2", PlanRule.Design, "bases 3 vehicles at D")]
    [InlineData("rules.max_plug_ins=1", PlanRule.Charging, "Vehicle 1 at 20:45 plugs in once too often")]
    [InlineData("rules.first_turn_minutes=10.5", PlanRule.Standing, "first_turn_minutes is 10.5")]
    [InlineData("vehicle_types.electric.capacity=29", PlanRule.Trips, "room for 29 of its 30 through passengers")]
    [InlineData("temperature_c=9", PlanRule.Battery, "uses 31.500 kWh")]
    public void A_stricter_scenario_is_broken(string setting, PlanRule rule, string words) =>
        AssertBroken(depot.Check(setting), rule, words);

    [Theory]
    [InlineData("trips.csv", "1.2,2,30", "1.2,,", PlanRule.Standing, "0 min before trip 2")]
    [InlineData("trips.csv", "1.2,2,30", "1.1,2,30", PlanRule.Battery, "uses 29.000 kWh")]
    [InlineData("trips.csv", "08:00,30,,,", "08:00,30,,5,", PlanRule.Trips, "No vehicle of trip 4 runs trip 5 next")]
    [InlineData("plan.csv", "4,1,0", "4,1,-30", PlanRule.Battery, "uses 0.000 kWh")]
    [InlineData("plan.csv", "A,D,,,0", "A,D,,,0\n3,diesel,charge,12:00,12:10,D,D,,,0", PlanRule.Charging, "burns fuel")]
    public void An_edited_file_is_broken(string file, string old, string replacement, PlanRule rule, string words)
    {
        depot.Edit(file, old, replacement);
        AssertBroken(depot.Check(), rule, words);
    }

    [Fact]
    public void A_link_is_broken_by_a_trip_in_between()
    {
        depot.Edit("trips.csv", "1.2,2,30", "1.2,5,30");
        AssertBroken(depot.Check("rules.min_turn_minutes=0"), PlanRule.Trips, "No vehicle of trip 1 runs trip 5 next");
    }

    [Fact]
    public void A_linked_vehicle_that_charges_in_between_needs_its_turn()
    {
        depot.Edit("trips.csv", "09:00,20,,,", "09:00,20,,5,");
        Assert.Empty(depot.Check("rules.min_turn_minutes=20").Violations);
        AssertBroken(depot.Check("rules.min_turn_minutes=21"), PlanRule.Standing, "20 min before trip 5");
    }

    [Fact]
    public void A_vehicle_that_unplugs_waits_out_its_own_changeover()
    {
        Assert.Empty(depot.Check("sites.A.changeover_minutes=2").Violations);
        depot.Edit("plan.csv", "09:20,09:40", "09:21,09:41");
        AssertBroken(
            depot.Check("sites.A.changeover_minutes=2", "rules.max_plug_ins=3"),
            PlanRule.Charging,
            "At 09:21"
        );
    }

    [Fact]
    public void A_changeover_runs_on_past_midnight()
    {
        depot.Edit("plan.csv", "20:45,21:45", "22:58,23:58");
        depot.Edit("plan.csv", "21:50,22:10", "24:02,24:22");
        AssertBroken(depot.Check(), PlanRule.Charging, "At 00:02");
    }

    /// <summary>Two units arrive from a busy section. One goes on, and the other may leave.</summary>
    [Theory]
    [InlineData(0, true)]
    [InlineData(10, true)]
    [InlineData(11, false)]
    public void The_units_that_go_on_hold_the_through_passengers(double through, bool isKept)
    {
        var busy = Trip("busy", "08:00", "09:00", 0) with { Passengers = 20, NextTripId = "quiet" };
        var scenario = Scenario(busy with { ThroughPassengers = through }, Trip("quiet", "09:00", "10:00", 0)) with
        {
            VehicleTypes = [Bus with { Capacity = 10, Coupling = Coupling.SelfPowered }],
            Rules = new Rules { MinTurnMinutes = 5 },
        };
        Activity Run(Trip trip, int position) =>
            Row(ActivityKind.Trip, $"{trip.Departure}", $"{trip.Arrival}", "A", "A", 0, trip.Id, position);
        var plan = new Plan(
            [new Duty("1", "bus", [Run(busy, 1)]), new Duty("2", "bus", [Run(busy, 2), Run(scenario.Trips[1], 1)])],
            new Design
            {
                BatteryKwh = new Dictionary<string, double> { ["bus"] = 100 },
                Chargers = new Dictionary<string, int> { ["A"] = 1 },
            }
        );

        Assert.Equal(isKept ? [] : [PlanRule.Trips], Study.Check(scenario, plan).Violations.Select(v => v.Rule));
    }

    private static void AssertBroken(Result result, PlanRule rule, string words)
    {
        Assert.Contains(words, string.Join('\n', result.Violations));
        Assert.All(result.Violations, violation => Assert.Equal(rule, violation.Rule));
    }
}
