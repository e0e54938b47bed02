using System.Text.Json.Nodes;
using SimOpt.Tests.Files;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Library;

/// <summary><c>charging.csv</c> and the operating figures, for a day that is worked out by hand.</summary>
public sealed class DepotResultTests : IDisposable
{
    private static readonly string[] Keys = ["line_changes", "plug_ins", "most_plug_ins", "deadhead_share"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_charge_is_listed_and_a_plug_in_keeps_its_charger()
    {
        var result = TwoBuses();
        result.Save(scratch.Folder);

        // Charger 1 is free again when the second row of y's plug-in starts.
        Assert.Empty(result.Violations);
        Assert.Equal(
            [
                "site,charger,vehicle,start,end,power_kw,energy_kwh,soc_start,soc_end,next_day_charger",
                "A,1,'=x,08:00:00,09:00:00,20,20,0.8,1,1",
                "A,1,'=x,23:00:00,25:00:00,15,30,0.7,1,1",
                "A,2,y,08:30:00,09:00:00,60,30,0.5,0.8,2",
                "A,2,y,09:00:00,10:00:00,20,20,0.8,1,2",
            ],
            File.ReadAllLines(scratch["charging.csv"])
        );
    }

    [Fact]
    public void Chargers_that_take_turns_are_shown_in_the_table_and_the_report()
    {
        var usual = TwoBuses();
        Duty[] ring =
        [
            new("a", "bus", [Charge("6:00", "16:00", 0)]),
            new("b", "bus", [Charge("14:00", "24:00", 0)]),
            new("c", "bus", [Charge("22:00", "32:00", 0)]),
        ];
        Study.Check(usual.Scenario, usual.Plan with { Duties = ring }).Save(scratch.Folder);

        var rows = File.ReadLines(scratch["charging.csv"]).Skip(1).Select(line => line.Split(','));
        var numbers = string.Join(' ', rows.OrderBy(row => row[2]).Select(row => row[1] + row[^1]));
        Assert.Matches("^(12 21 12|21 12 21)$", numbers);
        Assert.Contains("take turns", File.ReadAllText(scratch["report.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain("take turns", usual.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_with_no_charge_removes_the_earlier_table()
    {
        var result = TwoBuses();
        result.Save(scratch.Folder);
        var uncharged = result.Plan.Duties.Select(duty => duty with { Activities = [.. duty.Trips] });
        Study.Check(result.Scenario, result.Plan with { Duties = [.. uncharged] }).Save(scratch.Folder);

        Assert.False(File.Exists(scratch["charging.csv"]));
    }

    [Fact]
    public void A_charge_of_no_time_has_no_charger()
    {
        var result = TwoBuses();
        var duty = result.Plan.Duties[1];
        var broken = duty with { Activities = [.. duty.Activities, Charge("12:00", "12:00", 0)] };
        Study.Check(result.Scenario, result.Plan with { Duties = [broken] }).Save(scratch.Folder);

        Assert.Contains("A,,y,12:00:00,12:00:00,,0,1,1,", File.ReadAllLines(scratch["charging.csv"]));
    }

    [Fact]
    public void The_summary_counts_line_changes_plug_ins_and_empty_running()
    {
        var result = TwoBuses();
        var summary = JsonNode.Parse(result.ToJson())!;

        // Only red to blue is a change: a trip with no line stands between blue and green.
        Assert.Equal([1, 3, 2, 0.1], Keys.Select(key => (double)summary[key]!));
        Assert.Matches(@"Plug-ins +3 +a day, at most 2 for one vehicle", result.ToString());
        Assert.Matches(@"Line changes +1 +a day, with 3 lines", result.ToString());
        Assert.Matches(@"Empty running +10\.0%", result.ToString());
    }

    [Fact]
    public void A_result_that_was_stored_without_the_figures_is_still_compared()
    {
        TwoBuses().Save(scratch["new"]);
        var stored = Path.Combine(Repository.Root, "tests/SimOpt.Tests/Library/Format1/written/blocks");
        var comparison = Study.Compare(scratch["new"], stored);

        Assert.Equal([1, 3, 2, 0.1], Keys.Select(key => comparison[key].A!.Value.Mean));
        Assert.All(Keys, key => Assert.True(comparison[key] is { B: null, Difference: null }));
        Assert.Contains("B was stored without its line changes", comparison.ToString(), StringComparison.Ordinal);
        Assert.Equal(0, Study.Compare(scratch["new"], scratch["new"])["plug_ins"].Difference);
        Assert.DoesNotContain(Study.Compare(stored, stored).Figures, figure => Keys.Contains(figure.Name));
    }

    private static Activity Charge(string start, string end, double kwh) =>
        Row(ActivityKind.Charge, start, end, "A", "A", kwh);

    private static Activity Run(Trip trip) =>
        Row(
            ActivityKind.Trip,
            $"{trip.Departure}",
            $"{trip.Arrival}",
            trip.From,
            trip.To,
            -trip.DistanceKm,
            trip.Id,
            1
        );

    private static Result TwoBuses()
    {
        Trip[] trips =
        [
            Trip("1", "7:00", "8:00", 20) with
            {
                Line = "red",
            },
            Trip("2", "10:00", "11:00", 10) with
            {
                Line = "blue",
            },
            Trip("3", "11:00", "12:00", 5),
            Trip("4", "12:00", "13:00", 5, to: "B") with
            {
                Line = "green",
            },
            Trip("5", "7:00", "8:00", 50) with
            {
                Line = "red",
            },
        ];
        var scenario = Scenario(trips) with
        {
            Sites = [Depot with { Chargers = 2 }],
            Deadheads = [new Deadhead("B", "A", 10, 10)],
        };
        Activity[] first =
        [
            Run(trips[0]),
            Charge("8:00", "9:00", 20),
            .. trips[1..4].Select(Run),
            Row(ActivityKind.Deadhead, "13:00", "13:10", "B", "A", -10),
            Charge("23:00", "25:00", 30),
        ];
        Activity[] second = [Run(trips[4]), Charge("8:30", "9:00", 30), Charge("9:00", "10:00", 20)];
        var design = new Design
        {
            BatteryKwh = new Dictionary<string, double> { ["bus"] = 100 },
            Chargers = new Dictionary<string, int> { ["A"] = 2 },
        };
        return Study.Check(scenario, new Plan([new Duty("=x", "bus", first), new Duty("y", "bus", second)], design));
    }
}
