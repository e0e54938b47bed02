using SimOpt.Tests.Files;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Model;

/// <summary>A row that does nothing cannot be used to get round the rules on standing and on deadheads.</summary>
public class IdleRowTests
{
    /// <summary>The only way from the first trip to the second leads through S, which is no depot.</summary>
    private static readonly Scenario ThroughSite = Scenario(
        Trip("1", "06:00", "07:00", 20, "A", "B"),
        Trip("2", "07:30", "09:00", 20, "C", "A")
    ) with
    {
        Deadheads = [new("B", "S", 10, 3), new("S", "C", 10, 3)],
        Sites = [Depot, Depot with { Id = "S", Depot = false, Chargers = Choice.Between(0, 1) }],
    };

    /// <summary>The trips are 40 minutes apart at B, where a bus may stand for 15.</summary>
    private static readonly Scenario WithLoop = Scenario(
        Trip("1", "06:00", "07:00", 20, "A", "B"),
        Trip("2", "07:40", "09:00", 20, "B", "A")
    ) with
    {
        Deadheads = [new("B", "B", 10, 2), new("A", "B", 40, 15)],
        Rules = new() { MaxWaitMinutes = 15 },
    };

    [Fact]
    public void A_charge_of_some_time_on_a_charger_joins_two_deadheads() =>
        Assert.Empty(Study.Check(ThroughSite, CallAtSite(leaves: "07:11", chargers: 1)).Violations);

    [Theory]
    [InlineData("07:10", 0, PlanRule.ChargeLength, "lasts no time")]
    [InlineData("07:10", 1, PlanRule.ChargeLength, "lasts no time")]
    [InlineData("07:11", 0, PlanRule.Charging, "has 0 chargers")]
    public void A_charge_lasts_some_time_and_needs_a_charger(string leaves, int chargers, PlanRule rule, string words)
    {
        var violation = Assert.Single(Study.Check(ThroughSite, CallAtSite(leaves, chargers)).Violations);

        Assert.Equal(rule, violation.Rule);
        Assert.Contains(words, violation.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_deadhead_from_a_place_to_itself_is_a_fault_in_a_plan()
    {
        var plan = PlanOf(
            chargersAtSite: null,
            Row(ActivityKind.Trip, "06:00", "07:00", "A", "B", -20, "1", 1),
            Row(ActivityKind.Deadhead, "07:15", "07:25", "B", "B", -2),
            Row(ActivityKind.Trip, "07:40", "09:00", "B", "A", -20, "2", 1),
            Row(ActivityKind.Charge, "11:00", "14:00", "A", "A", 42)
        );

        var violation = Assert.Single(Study.Check(WithLoop, plan).Violations);

        Assert.Equal(PlanRule.Continuity, violation.Rule);
        Assert.Contains("from B to itself", violation.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_scenario_with_such_a_deadhead_opens_and_is_planned_without_it()
    {
        using var scratch = new Scratch();
        scratch.Write("deadheads.csv", "from,to,minutes,distance_km\nA,A,0,0\nB,B,10,2\nA,B,40,15\n");
        var scenario = scratch.Read(
            Scratch.Yaml + "deadheads: deadheads.csv\nrules: {max_wait_minutes: 15}\n",
            Scratch.Header + "1,A,B,06:00,07:00,20\n2,B,A,07:40,09:00,20\n"
        );

        var result = Study.Plan(scenario, new PlanOptions { Threads = 1, IterationLimit = 1 });

        Assert.Equal(3, scenario.Deadheads.Count);
        Assert.Equal(2, result.Vehicles);
    }

    private static Plan CallAtSite(string leaves, int chargers) =>
        PlanOf(
            chargers,
            Row(ActivityKind.Trip, "06:00", "07:00", "A", "B", -20, "1", 1),
            Row(ActivityKind.Deadhead, "07:00", "07:10", "B", "S", -3),
            Row(ActivityKind.Charge, "07:10", leaves, "S", "S", 0),
            Row(ActivityKind.Deadhead, "07:15", "07:25", "S", "C", -3),
            Row(ActivityKind.Trip, "07:30", "09:00", "C", "A", -20, "2", 1),
            Row(ActivityKind.Charge, "11:00", "14:00", "A", "A", 46)
        );

    private static Plan PlanOf(int? chargersAtSite, params Activity[] rows)
    {
        var chargers = new Dictionary<string, int> { ["A"] = 1 };
        if (chargersAtSite is { } count)
            chargers["S"] = count;
        var batteries = new Dictionary<string, double> { ["bus"] = 100 };
        return new Plan([new Duty("1", "bus", rows)], new Design { BatteryKwh = batteries, Chargers = chargers });
    }
}
