using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Files;

/// <summary>Tables as scheduling systems export them.</summary>
public sealed class ExportedTableTests : IDisposable
{
    private const string Export = """
        rotation_id,departure_name,departure_time,arrival_time,arrival_name,distance (m)
        1,A,6:00,9:00,A,30000
        2,A,8:00,9:30,A,20000

        1,A,10:00,11:00,A,10000
        """;

    private const string Mapping =
        "columns:\n  trips: {from: departure_name, to: arrival_name, distance: 'distance (m):m', block: rotation_id}\n";

    private const string Week = """
        trip_id,from,to,departure,arrival,distance_km
        1,A,A,2025-03-07 00:30,2025-03-07 01:00,1
        1,A,A,2025-03-07 06:00,2025-03-07 07:00,1
        2,A,A,2025-03-08 00:30,2025-03-08 01:00,1
        1,A,A,2025-03-09 06:00,2025-03-09 07:00,broken
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_mapping_reads_own_headers_and_units_and_rows_name_the_trips()
    {
        scratch.Write("d.csv", "a,b,time,miles\nA,B,90,10\nB,C,0:02:30,1\n");
        var deadheads = "  deadheads: {from: a, to: b, duration: 'time:s', distance: 'miles:mi'}\ndeadheads: d.csv";

        var scenario = scratch.Read(Scratch.Yaml + Mapping + deadheads, Export);

        Assert.Equal([("2", 30.0), ("3", 20), ("5", 10)], scenario.Trips.Select(trip => (trip.Id, trip.DistanceKm)));
        Assert.Equal([1.5, 2.5], scenario.Deadheads.Select(run => run.Minutes));
        Assert.Equal(16.09344, scenario.Deadheads[0].DistanceKm, tolerance: 1e-9);
        Assert.Contains("number of its row", Assert.Single(scenario.Source!.Notes));
    }

    [Theory]
    [InlineData("#", "#", 7)]
    [InlineData("length (+)", "length (+)", 7)]
    [InlineData("a: b's [c], d=e #f", "a: b's [c], d=e #f", 7)]
    [InlineData("ratio 1:2", "ratio 1:2:m", 0.007)]
    [InlineData("Weg [m]", "Weg [m]", 0.007)]
    [InlineData("12\" wheel", "12\" wheel", 7)]
    public void A_header_may_hold_any_punctuation(string header, string mapping, double km)
    {
        var trips = $"trip_id;from;to;departure;arrival;;length (-);%;{header}\n1;A;A;6:00;7:00;1;2;3;7\n";
        var scenario = scratch.Read(Scratch.Yaml, trips, ColumnKeys.Setting($"distance={mapping}")!);
        Assert.Equal(km, scenario.Trips[0].DistanceKm, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("2025-03-07 23:20:00", "2025-03-08 00:55:00")]
    [InlineData("07/03/2025 23:20", "08/03/2025 00:55")]
    [InlineData("3/7/25 11:20 PM", "3/8/25 12:55 AM")]
    [InlineData("2025-03-07T23:20:00+01:00", "2025-03-08T01:55:00+02:00")]
    [InlineData("2025-03-07 23:20", "00:55")]
    [InlineData("45723.9722222", "45724.0381944")]
    [InlineData("2025-03-08T07:20Z", "2025-03-08T08:55Z", "time_zone=America/Los_Angeles")]
    [InlineData("84000", "89700", "columns.trips={departure: ':s', arrival: ':s'}")]
    [InlineData("2320", "0055", "columns.trips={departure: ':hhmm', arrival: ':hhmm'}")]
    public void Times_count_from_the_first_departures_midnight(string leaves, string arrives, params string[] settings)
    {
        var trip = scratch.Read(Scratch.Yaml, Scratch.Header + $"1,A,A,{leaves},{arrives},5", settings).Trips[0];
        Assert.Equal("23:20 24:55", $"{trip.Departure} {trip.Arrival}");
    }

    [Fact]
    public void One_bus_runs_dated_trips_across_midnight()
    {
        var trips =
            Scratch.Header
            + "b,A,A,2025-03-08 00:15:00,2025-03-08 00:55:00,20\na,A,A,2025-03-07 23:20:00,2025-03-08 00:05:00,20\n";
        var scenario = scratch.Read(Scratch.Yaml + "tariff: 0.2", trips, "vehicle_types.bus.max_count=1");
        Assert.Equal(["24:15", "23:20"], scenario.Trips.Select(trip => trip.Departure.ToString()));
        Assert.Single(Study.Plan(scenario).Plan.Duties);
    }

    [Theory]
    [InlineData("Distance (miles)", "RunSeconds", 9.656064, 0.1)]
    [InlineData("length_meters", "Time(s)", 0.006, 0.1)]
    [InlineData("Mile(s)", "Minute(s)", 9.656064, 6)]
    [InlineData("DIST_FT", "time in hrs.", 0.0018288, 360)]
    [InlineData("Kilometres", "times", 6, 6)]
    [InlineData("distKM", "RunMonth", 6, 6)]
    public void A_header_may_spell_out_its_unit(string distance, string duration, double km, double minutes)
    {
        scratch.Write("d.csv", $"from,to,{distance},{duration}\nA,B,6,6\n");
        var keys = $"deadheads: d.csv\ncolumns:\n  deadheads: {{distance: '{distance}', duration: '{duration}'}}\n";

        var run = scratch.Read(Scratch.Yaml + keys, Scratch.Header + "1,A,A,6:00,7:00,1\n").Deadheads[0];

        Assert.Equal(km, run.DistanceKm, tolerance: 1e-9);
        Assert.Equal(minutes, run.Minutes, tolerance: 1e-9);
    }

    [Fact]
    public void A_column_of_dates_that_is_not_read_gets_a_note()
    {
        var trips = "Service date," + Scratch.Header + "20250307,1,A,A,6:00,7:00,1\n20250308,2,A,A,6:00,7:00,1\n";
        Assert.Contains("'Service date' is not used", Assert.Single(scratch.Read(Scratch.Yaml, trips).Source!.Notes));
        Assert.Empty(scratch.Read(Scratch.Yaml, trips, "columns.trips.date=''").Source!.Notes);
    }

    [Fact]
    public void A_service_day_picks_its_rows_from_a_week()
    {
        string Departures(string trips, params string[] settings) =>
            string.Join(' ', scratch.Read(Scratch.Yaml, trips, settings).Trips.Select(trip => trip.Departure));
        var byColumn = "date," + Scratch.Header + "20250307,1,A,A,24:30,25:00,1\n20250309,2,A,A,6:00,7:00,1\n";

        Assert.Equal("06:00 24:30", Departures(Week, "service_day=2025-03-07 03:00"));
        Assert.Equal("00:30", Departures(Week, "service_day=2025-03-08"));
        Assert.Equal("24:30", Departures(byColumn, "service_day=2025-03-07"));
        Assert.Equal("24:30 06:00", Departures(byColumn));
        Assert.Equal("24:30 54:00", Departures(byColumn, "columns.trips.date=date", "rules.repeats_daily=false"));
    }

    [Theory]
    [InlineData("name=x", "more than one service day")]
    [InlineData("service_day=2025-04-01", "from 2025-03-07 to 2025-03-09")]
    [InlineData("service_day=friday", "a date is needed")]
    [InlineData("time_zone=Europe/Zurick", "Europe/Zurich")]
    [InlineData("columns.trips.distance_km=x", "Did you mean 'distance'")]
    [InlineData("columns.trips.distance=distance_km:yd", "km, m, mi, ft")]
    [InlineData("columns.trips.line=route", "no column 'route'")]
    [InlineData("columns.blocks.bus=x", "unknown in blocks")]
    public void What_is_wrong_with_an_export_is_said_once(string setting, string expected)
    {
        var trips = setting.Contains("blocks") ? Scratch.Trips : Week.Replace("broken", "1");
        Assert.Contains(expected, Assert.Single(scratch.Problems(Scratch.Yaml, trips, setting)).ToString());
    }

    [Fact]
    public void An_unmapped_export_is_refused_with_the_flags_that_read_it() =>
        Assert.All(scratch.Problems(trips: Export).Zip(["from", "to", "distance"]), each =>
            Assert.Contains($"--column {each.Second}=HEADER", each.First.Remedy)
        );

    [Fact]
    public void An_optional_column_can_be_left_unread()
    {
        var trips = Scratch.Trips.Replace("2,B", "1,B");
        Assert.Equal(["2", "3"], scratch.Read(Scratch.Yaml, trips, "columns.trips.trip_id=''").Trips.Select(t => t.Id));
    }

    [Fact]
    public void Blocks_come_from_the_trips_table_or_from_a_mapped_one()
    {
        var scenario = scratch.Read(Scratch.Yaml + Mapping + "  blocks: {vehicle: Umlauf, trip_id: Fahrt}", Export);
        IEnumerable<string> Blocks(string path) =>
            BlockTable.Read(path, scenario, new Reading()).Select(b => $"{b.Vehicle}:{string.Join('+', b.TripIds)}");

        Assert.Equal(["1:2+5", "2:3"], Blocks(scratch["trips.csv"]));
        Assert.Equal(["x:3+5"], Blocks(scratch.Write("other.csv", "Umlauf;Fahrt\nx;5\nx;3\n")));
    }

    [Fact]
    public void The_tool_checks_the_blocks_of_an_export_with_flags_alone()
    {
        scratch.Write("scenario.yaml", Scratch.Yaml);
        scratch.Write("trips.csv", Export);
        string[] columns = ["from=departure_name", "to=arrival_name", "distance=distance (m):m", "block=rotation_id"];

        var tool = Tool.Run([
            "check",
            scratch.Folder,
            "--json",
            .. columns.SelectMany(text => new[] { "--column", text }),
        ]);

        Assert.Equal(0, tool.Exit);
        Assert.Equal(2, (int)JsonNode.Parse(tool.Out)!["vehicles"]!);
    }

    [Fact]
    public void A_sheet_with_trip_ids_is_meant_before_one_without()
    {
        object[] header = ["from", "to", "departure", "arrival", "km", "trip_id"];
        object[] row = ["A", "A", "6:00", "7:00", 5, "x"];
        scratch.Write("book.xlsx", Zips.Workbook(("Draft", [header[..^1], row]), ("Trips", [header, row])));
        Assert.Equal("x", scratch.Read(overrides: "trips=book.xlsx").Trips[0].Id);
    }

    [Fact]
    public void A_scenario_beyond_a_limit_is_refused_for_that_alone()
    {
        var rows = string.Concat(Enumerable.Repeat("1,A,A,6:00,7:00,5\n", SizeLimits.Trips + 1));
        var problem = Assert.Single(scratch.Problems(trips: Scratch.Header + rows + "never read"));
        Assert.Equal("The scenario has more than the limit of 100,000 trips.", problem.Cause);

        var scenario = scratch.Read();
        var crowded = scenario with
        {
            Sites = [.. Enumerable.Repeat(scenario.Sites[0], SizeLimits.Sites + 1)],
            VehicleTypes = [.. Enumerable.Repeat(scenario.VehicleTypes[0], SizeLimits.VehicleTypes + 1)],
        };
        var faults = ScenarioValidator.Faults(crowded, carsAlone: false);
        Assert.Equal(["sites", "vehicle_types"], faults.Select(fault => fault.Path));
    }
}
