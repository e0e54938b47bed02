using CsCheck;
using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class PlanFilesTests : IDisposable
{
    private const string Header = "vehicle,type,activity,start,end,from,to,trip_id,position,energy_kwh\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plan_is_written_in_the_stated_form()
    {
        var design = new Design
        {
            BatteryKwh = new Dictionary<string, double> { ["bus"] = 130 },
            Chargers = new Dictionary<string, int> { ["Main Depot"] = 6 },
            CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>>
            {
                ["Main Depot"] = [new(new(5 * 3600), new(14 * 3600))],
            },
        };
        Save(new Plan([new Duty("1", "bus", [Trip("7", -600) with { EnergyKwh = -13.70124 }])], design));

        Assert.Equal(
            Header + "1,bus,trip,-01:50:00,00:50:00,7,7,7,1,-13.7012\n",
            File.ReadAllText(scratch["plan.csv"])
        );
        Assert.Equal(
            """{"format":1,"battery_kwh":{"bus":130},"chargers":{"MainDepot":6},"car_windows":{"MainDepot":[{"from":"05:00","to":"14:00"}]}}""",
            string.Concat(File.ReadAllText(scratch["design.json"]).Where(c => !char.IsWhiteSpace(c)))
        );
        Assert.Equivalent(design, PlanFiles.Read(scratch.Folder).Design, strict: true);
    }

    [Fact]
    public void Any_name_survives_a_round_trip() =>
        Gen.String[Gen.Char["=+-@'\",;<>&1a 站\n"], 1, 6]
            .Select(name => name.Trim())
            .Where(name => name.Length > 0)
            .Array[20]
            .Sample(
                names =>
                {
                    var trips = names.Select((name, i) => Trip(name, i * 3600)).ToList();
                    Save(new Plan([new Duty(names[0], names[1], trips)], new Design()));
                    var duty = Assert.Single(PlanFiles.Read(scratch.Folder).Duties);
                    Assert.Equal((names[0], names[1]), (duty.Vehicle, duty.Type));
                    Assert.Equal(trips, duty.Activities);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 40,
                threads: 1
            );

    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("'=1", "''=1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("#N/A", "'#N/A")]
    [InlineData("#1", "#1")]
    [InlineData("-12", "-12")]
    [InlineData("'t Zand", "'t Zand")]
    [InlineData("<script>", "<script>")]
    public void Only_what_a_spreadsheet_would_run_is_altered(string name, string written) =>
        Assert.Equal(
            $"name\n{written}\n",
            CsvText.Write(
                ["name"],
                [
                    [name],
                ]
            )
        );

    [Fact]
    public void Rows_are_sorted_by_time_and_those_that_take_none_keep_their_order()
    {
        scratch.Write("design.json", """{"format": 1.0, "chargers": {"A": 2.0}}""");
        scratch.Write(
            "plan.csv",
            Header
                + "1,bus,trip,6:00,7:00,C,A,1,1,-1\n1,bus,deadhead,6:00,6:00,Z,B,,,0\n1,bus,deadhead,6:00,6:00,B,C,,,0\n"
        );
        Assert.Equal(["Z", "B", "C"], PlanFiles.Read(scratch.Folder).Duties[0].Activities.Select(row => row.From));
    }

    [Theory]
    [InlineData("""{"format": 2, "novel": 1}""", "newer SimOpt")]
    [InlineData("""{"charger": {}}""", "Did you mean 'chargers'")]
    [InlineData("""{"chargers": {"A": 1.5}}""", "chargers.A")]
    [InlineData("""{"chargers": null}""", "chargers")]
    [InlineData("""{"car_windows": {"A": null}}""", "null")]
    [InlineData("""{"car_windows": {"A": [{"from": "5 o'clock", "to": "6:00"}]}}""", "from")]
    [InlineData("""{"chargers": {"A": 1, "A": 2}}""", "twice")]
    [InlineData("""{"chargers": """, "not valid JSON")]
    [InlineData("""{"chargers": {"A": NaN}}""", "not valid JSON at 'NaN}}'")]
    [InlineData("""{"chargers": {"\ud800": 1}}""", "not valid JSON")]
    [InlineData(" ", "empty")]
    [InlineData("[]", "JSON object")]
    public void A_bad_design_is_refused(string json, string expected)
    {
        scratch.Write("design.json", json);
        scratch.Write("plan.csv", Header);
        Assert.Contains(expected, Assert.Throws<InputException>(() => PlanFiles.Read(scratch.Folder)).Message);
    }

    [Fact]
    public void Every_bad_row_is_named()
    {
        scratch.Write("design.json", "{}");
        scratch.Write(
            "plan.csv",
            Header
                + "1,bus,nap,6:00,7:00,A,A,,,0\n1,van,trip,7:00,8:00,A,A,1,1,0\n2,bus,trip,7:00,8:00,A,A,,1,0\n3,bus,charge,1:00,2:00,A,A,,,NaN\n"
        );
        Assert.Equal(
            [2, 3, 4, 5],
            Assert
                .Throws<InputException>(() => PlanFiles.Read(scratch.Folder))
                .Problems.Select(p => p.Line!.Value)
                .Order()
        );
    }

    [Fact]
    public void Blocks_come_in_order_of_departure_and_name_unknown_trips()
    {
        var scenario = scratch.Read();
        var block = Assert.Single(
            BlockTable.Read(scratch.Write("b.csv", "Block ID;Trip ID\nx;2\nx;1\nx;2\n"), scenario, new Reading())
        );
        Assert.Equal("x", block.Vehicle);
        Assert.Equal(["1", "2"], block.TripIds);

        var error = Assert.Throws<InputException>(() =>
            BlockTable.Read(scratch.Write("b.csv", "vehicle,trip_id\nx,1\nx,9\n"), scenario, new Reading())
        );
        Assert.Equal(3, Assert.Single(error.Problems).Line);
    }

    [Fact]
    public void Trip_ids_that_a_data_frame_made_floats_are_matched()
    {
        var scenario = scratch.Read(trips: Scratch.Trips.Replace("2,B", "2.0,B"));
        scratch.Write("design.json", "{}");
        var path = scratch.Write(
            "plan.csv",
            Header + "1,bus,trip,6:10,7:00,A,B,1.0,1.0,-1\n1,bus,trip,18:10,19:00,B,A,2.0,1.0,-1\n"
        );
        Assert.Equal(
            ["1", "2.0"],
            PlanFiles.Read(path, scenario.Trips, new Reading()).Duties[0].Trips.Select(row => row.TripId)
        );
        Assert.Equal(["1", "2.0"], Assert.Single(BlockTable.Read(path, scenario, new Reading())).TripIds);
    }

    private static Activity Trip(string name, int start) =>
        new()
        {
            Kind = ActivityKind.Trip,
            Start = new(start),
            End = new(start + 3600),
            From = name,
            To = name,
            TripId = name,
            Position = 1,
            EnergyKwh = -1,
        };

    private void Save(Plan plan)
    {
        var output = new OutputFolder(scratch.Folder, []);
        PlanFiles.Write(plan, output);
        output.Commit();
    }
}
