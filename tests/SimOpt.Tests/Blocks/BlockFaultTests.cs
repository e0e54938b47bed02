using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Blocks;

/// <summary>
/// Days worked out by hand. The bus has 70 kWh to use, at 1 kWh a km, and the depot A has two chargers of 50 kW.
/// </summary>
public sealed class BlockFaultTests : IDisposable
{
    private const string OneBlock = "x,1\nx,2\n";
    private const string CheapNights = "tariff=[{from: '6:00', price: 2}, {from: '22:00', price: 1}]";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_block_gets_its_deadheads_and_just_the_charging_that_it_needs()
    {
        var result = Check("1,B,A,08:00,09:00,40\n2,A,B,10:00,11:00,40\n", OneBlock, CheapNights);

        // 90 kWh with both deadheads: the 20 beyond the battery by day, and 70 at night.
        Assert.Empty(result.Violations);
        Assert.Equal(20 * 2 + 70 * 1, result.Cost.Electricity, 2);
        Assert.Equal("x", Assert.Single(result.Blocks, block => block.Works).Duty.Vehicle);
    }

    [Theory]
    [InlineData("10:00", 0.2 * 70)]
    [InlineData("09:18", 70 - 80 + 15)]
    public void A_block_keeps_an_energy_reserve_as_far_as_it_can_and_does_not_fail_for_it(
        string departure,
        double margin
    )
    {
        var result = Check(
            $"1,A,A,08:00,09:00,40\n2,A,A,{departure},11:00,40\n",
            OneBlock,
            CheapNights,
            "padding.energy_reserve_share=0.2"
        );

        Assert.Empty(result.Violations);
        Assert.Equal(margin, result.Blocks[0].MarginKwh, 2);
    }

    [Fact]
    public void A_block_that_runs_short_charges_all_it_can_and_is_told_where_and_by_how_much()
    {
        var result = Check("1,A,A,08:00,09:00,60\n2,A,A,09:12,10:12,50\n", OneBlock);

        // 10 kWh are left, and 12 minutes add 10. They last 24 of the second trip's 60 minutes.
        var fault = Assert.Single(result.Blocks[0].Faults);
        Assert.Equal((BlockFaultKind.Battery, "2", ClockTime.Parse("9:36")), (fault.Kind, fault.TripId, fault.Time));
        Assert.Equal(30, fault.Kwh!.Value, 2);
        Assert.Equal(
            0,
            Study.Simulate(result, new SimulationOptions { Days = 2 }).Simulation!.Metrics[Metric.CleanDayShare].Mean
        );
    }

    [Fact]
    public void An_impossible_connection_is_given_in_minutes_and_simulates_as_that_delay()
    {
        var result = Check("1,A,B,08:00,09:00,10\n2,A,A,09:05,10:00,10\n", OneBlock, "rules.min_turn_minutes=2");

        var fault = Assert.Single(result.Blocks[0].Faults);
        Assert.Equal((BlockFaultKind.Connection, "2", 10 + 2 - 5.0), (fault.Kind, fault.TripId, fault.Minutes));
        Assert.Equal(
            0.5,
            Study.Simulate(result, new SimulationOptions { Days = 2 }).Simulation!.Metrics[Metric.OnTimeShare].Mean
        );
    }

    [Theory]
    [InlineData("1,A,C,08:00,09:00,10\n2,A,A,10:00,11:00,10\n", "No deadhead leads from C to A.")]
    [InlineData("1,A,Z,08:00,09:00,10\n2,A,A,10:00,11:00,10\n", "No deadhead leads from Z to A.")]
    [InlineData("1,Z,A,08:00,09:00,10\n2,A,A,10:00,11:00,10\n", "No deadhead leads from a depot to Z.")]
    [InlineData("1,A,A,08:00,09:00,10\n2,A,Z,10:00,11:00,10\n", "No deadhead leads from Z back to A.")]
    public void A_missing_deadhead_is_named(string trips, string message)
    {
        var result = Study.Simulate(
            Check(trips, OneBlock, "rules.repeats_daily=false"),
            new SimulationOptions { Days = 2 }
        );

        Assert.Equal(message, Assert.Single(result.Blocks[0].Faults).Message);
        Assert.Equal(0, result.Simulation!.Metrics[Metric.CancelledTrips].Mean);
    }

    [Fact]
    public void Too_few_chargers_fail_only_the_block_that_is_left_without()
    {
        const string trips = "1,A,A,08:00,09:00,60\n2,A,A,10:00,11:00,60\n3,A,A,08:00,09:00,60\n4,A,A,10:00,11:00,60\n";
        const string blocks = "x,1\nx,2\ny,3\ny,4\n";

        // Each needs the whole hour on a charger.
        var fault = Assert.Single(Check(trips, blocks, "sites.A.chargers=1").Blocks.SelectMany(block => block.Faults));
        Assert.Equal((BlockFaultKind.Chargers, 50), (fault.Kind, Math.Round(fault.Kwh!.Value, 2)));
        Assert.Equal(
            2,
            Check(trips, blocks, "sites.A.chargers={min: 0, max: 9}", "sites.A.charger_per_day=1").Plan.Design.Chargers[
                "A"
            ]
        );
    }

    [Fact]
    public void A_night_that_is_too_short_is_given_in_kwh()
    {
        var fault = Assert.Single(
            Check("1,A,A,06:00,16:00,30\n2,A,A,16:00,26:00,30\n", OneBlock, "sites.A.power_kw=10").Blocks[0].Faults
        );

        Assert.Equal((BlockFaultKind.Night, 60 - 4 * 10), (fault.Kind, Math.Round(fault.Kwh!.Value, 2)));
    }

    [Fact]
    public void An_open_battery_is_the_smallest_that_works()
    {
        var result = Check(
            "1,A,A,08:00,09:00,50\n2,A,A,09:00,10:00,45\n",
            OneBlock,
            "vehicle_types.bus.battery_kwh={min: 50, max: 400}",
            "vehicle_types.bus.costs.battery_per_kwh_day=1"
        );

        Assert.Equal(Math.Ceiling(95 / 0.7), result.Plan.Design.BatteryKwh["bus"]);
    }

    [Fact]
    public void A_platoon_passes_the_lead_to_the_unit_that_can_take_it()
    {
        // Unit y must lead trip 3 alone, so x has to lead both trips that they share, of 30 kWh each.
        var result = Check(
            "1,A,A,08:00,09:00,15\n2,A,A,09:00,10:00,15\n3,A,A,10:00,11:00,60\n",
            OneBlock + "y,1\ny,2\ny,3\n",
            "vehicle_types.bus.coupling=lead-powered"
        );

        Assert.Empty(result.Violations);
        Assert.Equal([2, 2, 1], result.Plan.Duties[1].Trips.Select(trip => trip.Position));
    }

    [Fact]
    public void Two_buses_that_cannot_couple_fail_on_the_trip_that_they_share() =>
        Assert.All(Check("1,A,A,08:00,09:00,10\n", "x,1\ny,1\n").Blocks, block =>
            Assert.Equal(BlockFaultKind.Trip, Assert.Single(block.Faults).Kind)
        );

    [Theory]
    [InlineData("check")]
    [InlineData("simulate")]
    public void The_tool_gives_each_verdict_in_every_output_and_exits_with_1_if_a_rule_is_broken(string command)
    {
        Tool Run() =>
            Tool.Run(command, scratch.Folder, "--plan", scratch["blocks.csv"], "--out", scratch["out"], "--days", "3");
        Check("1,A,A,08:00,09:00,80\n2,A,A,12:00,13:00,10\n3,A,A,14:00,15:00,10\n", "<b>,1\nfine,2\n");

        var run = Run();
        var summary = JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]))!["blocks"]!;
        Assert.Equal(1, run.Exit);
        Assert.Contains("1 of 2 blocks cannot run", run.Out, StringComparison.Ordinal);
        Assert.Contains("No block runs 1 trip: 3.", run.Out, StringComparison.Ordinal);
        Assert.Equal(
            (10, "3"),
            ((double)summary["verdicts"]![0]!["faults"]![0]!["kwh"]!, (string?)summary["trips_left_out"]![0])
        );
        Assert.StartsWith(
            "<b>,bus,false,1,80,-10,10,,battery,08:52:30,A,1,",
            File.ReadAllLines(scratch["out/per_block.csv"])[1],
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Block &lt;b&gt;: The battery",
            File.ReadAllText(scratch["out/report.html"]),
            StringComparison.Ordinal
        );

        Check("1,A,A,08:00,09:00,10\n", "x,1\n");
        Assert.Equal(0, Run().Exit);
    }

    private Result Check(string trips, string blocks, params string[] settings)
    {
        scratch.Write("deadheads.csv", "from,to,minutes,distance_km\nA,B,10,5\nB,C,10,5\n");
        var scenario = scratch.Read(Scratch.Yaml + "deadheads: deadheads.csv\n", Scratch.Header + trips, settings);
        return Study.Check(
            scenario,
            Study.LoadPlan(scenario, scratch.Write("blocks.csv", "vehicle,trip_id\n" + blocks))
        );
    }
}
