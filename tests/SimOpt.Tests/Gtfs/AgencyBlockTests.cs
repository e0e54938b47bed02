using SimOpt.Tests.Cli;
using static SimOpt.Tests.Gtfs.MeridianFeed;

namespace SimOpt.Tests.Gtfs;

public sealed class AgencyBlockTests : IDisposable
{
    private const string Headways = "trip_id,start_time,end_time,headway_secs\n";
    private const string Transfers = "from_trip_id,to_trip_id,transfer_type\n";

    private readonly MeridianFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public void A_filter_keeps_blocks_whole_or_keeps_them_out_of_the_verdict()
    {
        feed.Trip("t1", "0@6:00 10 0@6:50", "b1");
        feed.Trip("t2", "0@6:50 89 0@11:00", "b1", route: "q");
        feed.Trip("t3", "0@11:00 89 0@15:00", "b1", route: "coach");
        feed.Trip("tram", "0@16:00 5@16:30", "b1", route: "tram");
        feed.Trip("own", "0@7:00 10 0@8:00", "b2");
        feed.Trip("other", "0@7:00 10@8:00", "b3", route: "q");

        var whole = feed.Import(new() { Routes = ["r"] });
        Assert.Equal("b1: t1 t2 t3; b2: own", BlocksOf(whole));
        whole.Save(feed.Files.Scratch["s"]);
        Assert.Equal(1, Tool.Run("check", feed.Files.Scratch["s"], "--plan", feed.Files.Scratch["s/blocks.csv"]).Exit);

        var cut = feed.Import(new() { Routes = ["r"], CutBlocks = true });
        Assert.Equal(["t1", "own"], cut.Scenario.Trips.Select(trip => trip.Id));
        Assert.Equal("b2: own", BlocksOf(cut));
    }

    [Fact]
    public void A_block_that_loses_an_unreadable_trip_is_kept_out_of_the_verdict()
    {
        feed.Trip("t1", "0@6:00 10@6:30", "b1");
        feed.Trip("backwards", "10@9:00 0@8:00", "b1");
        feed.Trip("t2", "0@7:00 10@7:30", "b2");
        feed.Trip("nowhere", "", "b2");
        feed.Trip("t3", "0@7:00 10@7:30", "b3");
        feed.Trip("often", "10@8:00 0@8:30", "b3");
        feed.Files["frequencies.txt"] = Headways + "often,8:00:00,noon,hourly\n";
        var import = feed.Import();
        Assert.Equal("b2: t2", BlocksOf(import));
        Assert.Equal(2, import.Skipped["blocks that lack a trip, kept out of blocks.csv"]);
    }

    [Fact]
    public void Two_agencies_that_use_one_id_at_once_have_a_block_each()
    {
        feed.Trip("town", "0@6:00 10@6:30", "1");
        feed.Trip("coach", "50@6:10 60@6:40", "1", route: "coach");
        Assert.Equal("1 (1): town; 1 (2): coach", BlocksOf(feed.Import()));
        Assert.Equal("1 (1): town", BlocksOf(feed.Import(new() { Agencies = ["x"] })));
    }

    [Fact]
    public void An_overlap_in_a_block_is_kept_and_noted()
    {
        feed.Trip("t1", "0@6:00 10@6:30", "b");
        feed.Trip("t2", "10@6:20 0@6:50", "b");
        Assert.Equal("b: t1 t2", BlocksOf(feed.Import()));
        Assert.Contains("Blocks whose trips overlap: 1", feed.Import().ToString());
    }

    [Theory]
    [InlineData(3600, "b: loop@06:00:00 loop@07:00:00")]
    [InlineData(1800, "b: loop@06:00:00 loop@07:00:00; b-2: loop@06:30:00 loop@07:30:00")]
    public void Runs_by_headway_keep_their_block_with_as_many_vehicles_as_it_needs(int headway, string blocks)
    {
        feed.Trip("loop", "0@6:00 10 0@7:00", "b");
        feed.Files["frequencies.txt"] = Headways + $"loop,6:00:00,8:00:00,{headway}\n";
        Assert.Equal(blocks, BlocksOf(feed.Import()));
    }

    [Theory]
    [InlineData("b", "", "b")]
    [InlineData("", "out,back,4\nback,out,5\n", "linked-out@06:00:00")]
    public void Runs_out_and_back_by_headway_are_joined_at_their_ends(string block, string links, string first)
    {
        feed.Trip("out", "0@6:00 10@6:25", block);
        feed.Trip("back", "10@6:00 0@6:25", block);
        feed.Files["frequencies.txt"] = Headways + "out,6:00:00,7:10:00,1800\nback,6:30:00,7:10:00,1800\n";
        feed.Files["transfers.txt"] = Transfers + links;
        var import = feed.Import();
        Assert.StartsWith($"{first}: out@06:00:00 back@06:30:00 out@07:00:00; ", BlocksOf(import));
        Assert.Equal(2, import.Blocks);
    }

    [Theory]
    [InlineData("", "", "linked-in1: in1 out2; linked-in2: in2 out1; no-block-late: late")]
    [InlineData("b1", "b2", "b1: in1 out2; b2: in2 out1 late")]
    public void Links_win_over_block_ids(string first, string second, string blocks)
    {
        feed.Trip("in1", "0@8:00 10@8:30", first);
        feed.Trip("in2", "0@8:02 10@8:32", second);
        feed.Trip("out1", "10@8:35 0@9:05", first);
        feed.Trip("out2", "10@8:37 0@9:07", second);
        feed.Trip("late", "0@10:00 10@10:30", first);
        feed.Files["transfers.txt"] = Transfers + "in1,out2,4\nin2,out1,5\nin1,out1,1\n";
        var import = feed.Import();
        Assert.Equal(blocks, BlocksOf(import));
        Assert.Equal(["out2", "out1", null, null, null], import.Scenario.Trips.Select(trip => trip.NextTripId));

        import.Save(feed.Files.Scratch["s"]);
        Assert.Equal(
            ["next_trip_id", "out2", "out1", "", "", ""],
            File.ReadLines(feed.Files.Scratch["s/trips.csv"]).Select(line => line.Split(',')[^1])
        );
        Assert.Equal(5, import.Scenario.Trips.Count);
    }

    [Fact]
    public void Links_that_cannot_be_read_are_reported()
    {
        feed.Trip("in", "0@8:00 10@8:30");
        feed.Files["transfers.txt"] = Transfers + "in,ghost,４\n";
        Assert.Equal(1, feed.Import().Skipped["links that name a trip which trips.txt lacks"]);
        feed.Files["transfers.txt"] = "Our transfers\n" + Transfers;
        Assert.Contains("no column transfer_type", feed.Import().ToJson());
    }

    [Fact]
    public void Of_links_that_fork_the_soonest_is_kept_and_a_filter_follows_it()
    {
        feed.Trip("in", "0@8:00 10@8:30");
        feed.Trip("soon", "10@8:35 0@9:05", route: "q");
        feed.Trip("later", "10@8:45 0@9:15", route: "q");
        feed.Trip("saturday", "10@8:31 0@9:05", service: "sat");
        feed.Files["transfers.txt"] = Transfers + "in,later,4\nin,soon,4\nin,saturday,4\nsoon,in,4\n";
        var import = feed.Import(new() { Routes = ["r"] });
        Assert.Equal("linked-in: in soon", BlocksOf(import));
        Assert.Equal(2, import.Skipped["links that fork, merge or go back in time, which one bus cannot keep"]);
    }

    [Theory]
    [InlineData("b", "", "23:20", "23:50", "24:05")]
    [InlineData("", "evening,night,4\n", "23:20", "23:50", "24:05")]
    [InlineData("b", "", "18:20", "18:50", "00:05")]
    [InlineData("", "", "23:20", "23:50", "00:05")]
    public void A_trip_that_goes_on_from_the_evening_is_carried_past_midnight(
        string block,
        string links,
        string leaves,
        string arrives,
        string expected
    )
    {
        feed.Trip("evening", $"0@{leaves} 10@{arrives}", block);
        feed.Trip("night", "10@0:05 0@0:35", block);
        feed.Files["transfers.txt"] = Transfers + links;
        Assert.Equal(expected, feed.Imported("night").Departure.ToString());
    }

    [Theory]
    [InlineData("20250409")]
    [InlineData("20250509")]
    public void Days_on_which_two_timetables_overlap_are_not_the_default_and_their_doubles_are_counted(string oldEnds)
    {
        feed.Files["calendar.txt"] =
            CalendarHeader + $"old,1,1,1,1,1,0,0,20250303,{oldEnds}\nnew,1,1,1,1,1,0,0,20250409,20250630\n";
        feed.Trip("t1", "0@6:00 10@6:30", service: "old");
        feed.Trip("t2", "0@6:00 10@6:30", service: "new");
        var usual = feed.Import();
        Assert.Equal((Monday, 1), (usual.Date, usual.Scenario.Trips.Count));

        var overlap = feed.Import(new() { Date = new(2025, 4, 9) });
        Assert.Equal(2, overlap.Scenario.Trips.Count);
        Assert.Contains("Doubled trips: 1", overlap.ToString());
    }

    [Fact]
    public void A_busier_day_that_comes_every_week_is_usual()
    {
        feed.Trip("daily", "0@6:00 10@6:30");
        feed.Trip("extra", "0@9:00 10@9:30", service: "fri");
        Assert.Equal(Friday, feed.Import().Date);
    }

    [Fact]
    public void A_block_that_loses_one_period_of_its_headways_is_not_whole()
    {
        feed.Trip("shuttle", "0@6:00 5 0@6:30", "cut");
        feed.Trip("other", "0@6:00 10@6:30", "whole");
        feed.Files["frequencies.txt"] =
            "trip_id,start_time,end_time,headway_secs\nshuttle,6:00:00,7:00:00,1800\nshuttle,7:00:00,,1800\n";
        Assert.Equal("whole: other", BlocksOf(feed.Import()));
    }

    [Theory]
    [InlineData("r", 0)]
    [InlineData("q", 35)] // The second service adds a line, so the full timetable needs both.
    public void The_weeks_in_which_a_retimed_timetable_takes_over_are_not_the_default(string newRoute, int day)
    {
        feed.Files["calendar.txt"] =
            CalendarHeader + "old,1,1,1,1,1,0,0,20250303,20250418\nnew,1,1,1,1,1,0,0,20250407,20250630\n";
        feed.Trip("t1", "0@6:00 10@6:30", service: "old");
        feed.Trip("t2", "0@6:03 10@6:33", service: "new", route: newRoute);
        Assert.Equal(Monday.AddDays(day), feed.Import().Date);
    }
}
