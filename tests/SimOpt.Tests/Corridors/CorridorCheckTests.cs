namespace SimOpt.Tests.Corridors;

public class CorridorCheckTests
{
    private static readonly Corridor Line10 = Lines.Line10.Corridor!;
    private static readonly Plan Plan = new CorridorTimetable(Line10, Lines.BestKnown).Plan();

    public static TheoryData<CorridorDesign, string> BrokenDesigns =>
        new()
        {
            { Lines.BestKnown with { BatteryKwh = 7.9 }, "under its floor" },
            { Lines.BestKnown with { ChargersKm = [3.6, 7.6] }, "reaches km 14.7" },
            { Lines.BestKnown with { ChargersKm = [3.6, 7.5, 10.9] }, "charger at km 7.5 is not at a stop" },
            { Lines.BestKnown with { ChargersKm = [3.6, 3.6, 7.6, 10.9] }, "does not come after" },
            {
                Lines.BestKnown with
                {
                    StopsKm = [.. Lines.BestKnown.StopsKm.SkipLast(1)],
                },
                "do not run from the terminal"
            },
            {
                Lines.BestKnown with
                {
                    StopsKm = [0, 0.25, .. Lines.BestKnown.StopsKm.Skip(2)],
                },
                "km 0.25 is off the grid"
            },
            { Lines.BestKnown with { StopsKm = [0, 3.6, 7.6, 10.9, 14.7] }, "has 5 stops" },
            { Lines.BestKnown with { HeadwayMinutes = 11 }, "headway_minutes allows 1 to 10" },
            { Lines.BestKnown with { HeadwayMinutes = 0 }, "not between a second and a day" },
            { Lines.BestKnown with { RecoveryMinutes = -1 }, "recovery time" },
        };

    [Fact]
    public void A_design_becomes_a_plan_that_keeps_every_rule()
    {
        Assert.Empty(PlanChecker.Check(new ScenarioIndex(Lines.Line10), Plan));

        // 06:00 to 22:10 every 10 minutes, and a cycle of 2 × 58.7 minutes.
        Assert.Equal(98 * 2 * 14.7 * 1.46, Plan.EnergyKwh, 1e-6);
        Assert.Equal(12, Plan.Duties.Count);
        Assert.Equal(24_692.87, PlanCost.Of(new ScenarioIndex(Lines.Line10), Plan).Total, 0.005);
    }

    [Theory]
    [MemberData(nameof(BrokenDesigns))]
    public void A_broken_design_is_named(CorridorDesign design, string fault) =>
        Assert.Contains(Check(Plan with { Design = Plan.Design with { Corridor = design } }), message =>
            message.Contains(fault)
        );

    [Fact]
    public void What_the_scenario_holds_fixed_is_checked()
    {
        var faults = CorridorCheck.Violations(
            Line10 with
            {
                BatteryKwh = 9,
                Capacity = 40,
                StopsKm = [0, 14.7],
            },
            Lines.BestKnown
        );

        Assert.Collection(
            faults,
            fault => Assert.Contains("stops_km", fault.Message),
            fault => Assert.Contains("battery_kwh", fault.Message),
            fault => Assert.Contains("carries 41.7 passengers", fault.Message)
        );
    }

    [Theory]
    [InlineData(0, 0.004)]
    [InlineData(200, 0)]
    public void A_charger_that_gives_nothing_cannot_shorten_a_dwell(double kw, double hours)
    {
        var corridor = Line10 with { ChargerKw = kw, ChargingDwellHours = hours };

        var fault = Assert.Single(CorridorCheck.Violations(corridor, Lines.BestKnown with { BatteryKwh = 30 }));

        Assert.Contains("charger_kw or charging_dwell_hours is 0", fault.Message);
    }

    [Theory]
    [InlineData(1e-6, 1, "take more than a day")]
    [InlineData(20, 1e9, "boardings an hour, and the most is")]
    public void A_line_that_could_be_neither_timetabled_nor_simulated_is_bad_input(
        double kmh,
        double perHour,
        string cause
    )
    {
        var scenario = Lines.Line10.Changed(c =>
            c with
            {
                BusKmh = kmh,
                Stops = [new("A", 0, perHour, 0), new("B", 14.7, 0, perHour)],
            }
        );
        Assert.Contains(cause, Assert.Throws<InputException>(() => Study.Plan(scenario)).Message);
    }

    [Fact]
    public void A_broken_design_still_has_its_report()
    {
        using var scratch = new Files.Scratch();
        foreach (
            var design in new[]
            {
                null,
                Lines.BestKnown with
                {
                    BatteryKwh = 0,
                },
                Lines.BestKnown with
                {
                    HeadwayMinutes = 0,
                },
            }
        )
        {
            Study
                .Check(Lines.Line10, Plan with { Design = Plan.Design with { Corridor = design } })
                .Save(scratch.Folder);
            Assert.Contains("cannot run as written", File.ReadAllText(scratch["report.html"]));
        }
    }

    [Fact]
    public void A_plan_prints_the_chargers_of_its_summary() => Assert.Contains("chargers: 3,", Plan.ToString());

    [Fact]
    public void A_missing_bus_leaves_trips_unserved() =>
        Assert.Contains("Trip 1-out-1 is not served.", Check(Plan with { Duties = [.. Plan.Duties.Skip(1)] }));

    [Fact]
    public void A_plan_for_a_timetable_does_not_pass() =>
        Assert.Contains("has no corridor", Assert.Single(Check(Plan with { Design = new() })));

    private static List<string> Check(Plan plan) =>
        [.. CorridorCheck.Violations(Lines.Line10, plan).Select(violation => violation.Message)];
}
