using static SimOpt.Tests.Gtfs.SmallFeed;

namespace SimOpt.Tests.Gtfs;

public sealed class GtfsImportTests : IDisposable
{
    private readonly SmallFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public void A_feed_becomes_trips_between_merged_terminals_with_its_blocks()
    {
        var import = feed.Import();
        Assert.Equal(
            [("out", "7", "Dépôt", "North", "06:00", "06:30"), ("back", "7", "North", "Dépôt", "06:40", "07:10")],
            import.Scenario.Trips.Select(t =>
                (t.Id, t.Line, t.From, t.To, t.Departure.ToString(), t.Arrival.ToString())
            )
        );
        Assert.All(import.Scenario.Trips, trip => Assert.Equal(LineKm, trip.DistanceKm, 0.002));
        Assert.Equal([new("trips of route_type 0 (tram)", 1), new("trips of other days", 1)], import.Skipped.ToArray());
        Assert.Equal((1, 1, 1), (import.PeakTrips, import.Blocks, import.PeakBlocks));

        import.Save(feed.Scratch["s"]);
        Assert.Equal("vehicle,trip_id\nB1,out\nB1,back\n", File.ReadAllText(feed.Scratch["s/blocks.csv"]));
        Assert.Equal("North (opposite)", feed.Import(new() { MergeMetres = 10 }).Scenario.Trips[1].From);
    }

    [Fact]
    public void The_stops_of_one_station_are_one_terminal_however_far_apart()
    {
        feed["stops.txt"] =
            "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
            + "a,A,45,7,\nb,P1,45.1,7,st\nb2,P2,,,st\nst,Central,45.11,7,\n";
        var trips = feed.Import().Scenario.Trips;
        Assert.Equal(("Central", "Central"), (trips[0].To, trips[1].From));
    }

    [Fact]
    public void The_default_is_a_usual_weekday_and_the_summary_names_a_busier_one()
    {
        feed["calendar_dates.txt"] = "service_id,date,exception_type\nsun,20240306,1\nweek,20240101,2\n";
        var import = feed.Import();
        Assert.Equal((new DateOnly(2024, 1, 2), 2), (import.Date, import.Scenario.Trips.Count));
        Assert.Contains("busiest weekday, 2024-03-06, has 3 trips", import.ToString());
        Assert.Contains("such as 2024-01-02", feed.Refusal(new() { Date = new(2024, 1, 1) }));

        feed["calendar.txt"] = null;
        Assert.Equal("sunday", Assert.Single(feed.Import().Scenario.Trips).Id);
        feed["calendar_dates.txt"] = "";
        Assert.Equal((null, 3), (feed.Import().Date, feed.Import().Scenario.Trips.Count));
    }

    [Fact]
    public void Frequencies_are_expanded_with_the_end_left_out()
    {
        feed["frequencies.txt"] =
            "trip_id,start_time,end_time,headway_secs\n"
            + "out,23:00:00,24:00:00,1800\nout,23:00:00,24:00:00,1.800\nout,24:00:00,24:10:00,900\n";
        var runs = feed.Import().Scenario.Trips.Skip(1).ToList();
        Assert.Equal(["out@23:00:00", "out@23:30:00", "out@24:00:00"], runs.Select(trip => trip.Id));
        Assert.All(runs, trip => Assert.Equal(30, trip.Duration.TotalMinutes));
    }

    [Theory]
    [InlineData("25:10:00", "25:40:00", "25:10", "25:40", true)]
    [InlineData("23:50:00", "00:20:00", "23:50", "24:20", true)]
    [InlineData(" 6:5:0", "006:35", "06:05", "06:35", true)]
    [InlineData("101:00:00", "101:30:00", "101:00", "101:30", false)]
    public void Odd_times_are_read(string departure, string arrival, string leaves, string arrives, bool repeats)
    {
        feed["stop_times.txt"] = TimesHeader + Calls("out", departure, arrival);
        var import = feed.Import();
        var trip = Assert.Single(import.Scenario.Trips);
        Assert.Equal(
            (leaves, arrives, repeats),
            (trip.Departure.ToString(), trip.Arrival.ToString(), import.Scenario.Rules.RepeatsDaily)
        );
        Assert.Equal(1, import.Skipped["trips without stop times"]);
    }

    [Theory]
    [InlineData("13.5")]
    [InlineData("13500")]
    [InlineData("8.3885")]
    [InlineData("44291.3")]
    public void Without_shapes_the_unit_of_distance_is_inferred(string length)
    {
        (feed["shapes.txt"], feed["stop_times.txt"]) = (null, TimesHeader + Calls("out", "6:00:00", "6:30:00", length));
        Assert.Equal(13.5, feed.Import().Scenario.Trips[0].DistanceKm, 0.002);
    }

    [Fact]
    public void A_short_working_is_measured_on_its_part_of_the_shape_and_a_loop_on_all()
    {
        feed["stop_times.txt"] = TimesHeader + "out,6:00:00,6:00:00,m,1,\nout,6:15:00,6:15:00,b,2,\n";
        Assert.Equal(LineKm / 2, feed.Import().Scenario.Trips[0].DistanceKm, 0.002);

        feed["shapes.txt"] += "s,0,0,11\ns,45,7,12\n";
        feed["stop_times.txt"] = TimesHeader + "out,6:00:00,6:00:00,a,1,\nout,7:00:00,7:00:00,a,2,\n";
        Assert.Equal(2 * LineKm, feed.Import().Scenario.Trips[0].DistanceKm, 0.002);
    }

    [Fact]
    public void Routes_agencies_and_modes_are_filtered()
    {
        feed["agency.txt"] += "2,Coaches\n";
        feed["routes.txt"] = "route_id,route_short_name,route_type,agency_id\nr1,7,715,1\nr2,X,200,2\n";
        string Kept(GtfsOptions options) =>
            string.Join(' ', feed.Import(options).Scenario.Trips.Select(trip => trip.Id));

        Assert.Equal("out tram back", Kept(new()));
        Assert.Equal("out tram back", Kept(new() { Routes = ["7,r2"] }));
        Assert.Equal("out back", Kept(new() { Routes = ["7"] }));
        Assert.Equal("tram", Kept(new() { Agencies = ["coaches"] }));
        Assert.Equal("tram", Kept(new() { RouteTypes = [200] }));
        Assert.Contains("7, X", feed.Refusal(new() { Routes = ["9"] }));
        Assert.Contains("trips of other routes", feed.Refusal(new() { Routes = ["7"], Agencies = ["2"] }));
    }

    [Fact]
    public void Given_sites_are_joined_to_every_terminal()
    {
        var scenario = feed.Import(new() { Depots = ["45.0,7.1"], ChargingSites = ["middle", "b2"] }).Scenario;
        Assert.Equal(
            [("depot", true), ("Middle", false), ("North", false)],
            scenario.Sites.Select(site => (site.Id, site.Depot))
        );
        Assert.Equal(6, scenario.Deadheads.Count);
        Assert.Equal(
            new Deadhead("Dépôt", "North", 30, 14.46),
            scenario.Deadheads.Single(row => row is { From: "Dépôt", To: "North" })
        );
        Assert.Contains("latitude first", feed.Refusal(new() { Depots = ["7.1,45"] }));
        Assert.Contains("Did you mean 'Middle'", feed.Refusal(new() { Depots = ["Midle"] }));
    }

    [Fact]
    public void A_deadhead_is_no_slower_than_the_agencys_blocks_drive_it()
    {
        feed["stop_times.txt"] = TimesHeader + Calls("out", "6:00:00", "6:30:00") + Calls("back", "6:50:00", "7:20:00");
        Assert.Equal(20, Assert.Single(feed.Import().Scenario.Deadheads).Minutes);
    }

    [Theory]
    [InlineData("45.98,", 450)] // 122 km out and 142 km home take 321 kWh, and 358 of the usable 360 on a bad day.
    [InlineData("46,", 550)]
    public void The_battery_grows_only_when_it_must_and_the_summary_then_says_so(string latitude, int kwh)
    {
        (feed["shapes.txt"], feed["stops.txt"]) = (null, feed["stops.txt"]!.Replace("45.1,", latitude));
        var import = feed.Import(new() { ChargingSites = [] });
        Assert.Equal(kwh, import.Scenario.VehicleTypes[0].BatteryKwh.Max);
        Assert.Equal(kwh > 450, import.ToString().Contains($"enlarged from 450 to {kwh} kWh"));

        // With a charger at the far end, the usual battery will do.
        Assert.Equal(450, feed.Import().Scenario.VehicleTypes[0].BatteryKwh.Max);
    }

    [Theory]
    [InlineData(100_000, false)]
    [InlineData(100_001, true)]
    public void A_day_with_more_trips_than_a_scenario_may_have_gets_a_warning(int trips, bool warns)
    {
        feed["trips.txt"] = TripsHeader + "r1,week,out,,s\n";
        var end = new ClockTime(trips).ToLongString();
        feed["frequencies.txt"] = $"trip_id,start_time,end_time,headway_secs\nout,0:00:00,{end},1\n";
        Assert.Equal(warns, feed.Import().ToJson().Contains("may have 100,000 trips"));
    }

    [Fact]
    public void A_stop_with_a_lost_sign_does_not_stretch_its_trips()
    {
        feed["stops.txt"] = feed["stops.txt"]!.Replace("45.05,7", "-45.05,7");
        var import = feed.Import();
        Assert.All(import.Scenario.Trips, trip => Assert.Equal(LineKm, trip.DistanceKm, 0.002));
        Assert.Contains("far beyond their reach", import.ToString());
    }

    [Fact]
    public void A_shape_with_a_stray_point_is_not_used()
    {
        feed["shapes.txt"] = feed["shapes.txt"]!.Replace("45.05,7", "7,45.05");
        Assert.Equal(1.12 * LineKm, feed.Import().Scenario.Trips[0].DistanceKm, 0.002);
    }

    [Fact]
    public void Trips_that_cannot_be_measured_are_named_and_tied_calls_go_by_their_times()
    {
        feed["stops.txt"] += "x,Astray,-45,7,\n";
        feed["trips.txt"] = TripsHeader + "r1,week,far,,\nr1,week,loop,,\nr1,week,tied,,\n";
        feed["stop_times.txt"] =
            TimesHeader
            + "far,,6:00:00,a,1,\nfar,,7:00:00,x,2,\nloop,,6:00:00,a,1,\nloop,,7:00:00,a,2,\n"
            + "tied,,9:00:00,b,0,\ntied,,8:00:00,a,0,\n";
        var import = feed.Import();
        var ends = import.Scenario.Trips.Select(trip => (trip.Id, trip.To));
        Assert.Equal([("loop", "Dépôt"), ("tied", "North")], ends);
        Assert.Equal(1, import.Skipped["trips whose end stops are placed too far apart for their time"]);
        Assert.Contains("written as 0 km", import.ToString());
    }
}
