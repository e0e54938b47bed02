using static SimOpt.Tests.Gtfs.MeridianFeed;

namespace SimOpt.Tests.Gtfs;

public sealed class ExportedDaysTests : IDisposable
{
    private readonly MeridianFeed feed = new();

    private string Exported => feed.Files.Scratch["new"];

    public void Dispose() => feed.Dispose();

    [Fact]
    public void Other_days_keep_their_blocks_though_they_share_trips_with_the_plan()
    {
        AddWeek();
        var export = Export("1,t1\n2,t2");
        Assert.Equal("1: t1-simopt; 2: t2", BlocksOn(Friday));
        Assert.Equal("b1: t1", BlocksOn(Monday));
        Assert.Equal("b1: t1 t3", BlocksOn(Saturday));
        Assert.Contains("\"days\": 17", export.ToJson());
        Assert.False(File.Exists(Path.Combine(Exported, "calendar_dates.txt")));
    }

    [Fact]
    public void A_day_that_has_the_plans_trips_and_more_is_another_day()
    {
        feed.Trip("t1", "0@6:00 10@6:30", "b1");
        feed.Trip("market", "0@9:00 10@9:30", "b2", route: "q", service: "fri");
        feed.Trip("unusable", "", route: "coach");
        Export("1,t1");
        Assert.Equal(("1: t1-simopt", "b1: t1; b2: market"), (BlocksOn(Monday), BlocksOn(Friday)));
    }

    [Fact]
    public void A_plan_of_one_route_holds_wherever_that_route_is_the_same_unless_a_date_is_given()
    {
        feed.Trip("t1", "0@6:00 10@6:30", "b1");
        feed.Trip("other", "0@7:00 10@7:30", "b2", route: "q");
        feed.Trip("market", "0@9:00 10@9:30", "b3", route: "q", service: "fri");
        Export("1,t1");
        Assert.All([Monday, Friday], date => Assert.StartsWith("1: t1; b2: other", BlocksOn(date)));

        Export("1,t1", new() { Date = Friday });
        Assert.StartsWith("b1: t1;", BlocksOn(Monday));
        Assert.StartsWith("1: t1-simopt;", BlocksOn(Friday));
        Assert.Contains("does not run on 2025-03-08", Refusal("1,t1", new() { Date = Saturday }));
    }

    [Fact]
    public void The_plans_of_several_days_go_into_one_feed_in_turn()
    {
        AddWeek();
        Export("f1,t1\nf2,t2");
        var both = feed.Files.Scratch["both.zip"];
        Study.ExportGtfs(Exported, Table("s1,t1\ns2,t3")).Save(both);
        Assert.Equal(
            ["b1: t1", "f1: t1-simopt; f2: t2", "s1: t1-simopt2; s2: t3"],
            new[] { Monday, Friday, Saturday }.Select(date => BlocksOf(Study.ImportGtfs(both, new() { Date = date })))
        );
    }

    [Fact]
    public void A_table_of_several_days_must_cover_them_whole()
    {
        AddWeek();
        Export("1,t1\n1,t2\n1,t3");
        Assert.Equal(("1: t1 t2", "1: t1 t3"), (BlocksOn(Friday), BlocksOn(Saturday)));
        Assert.Contains("such as 't1'", Refusal("1,t2\n1,t3"));
        Assert.Contains("several vehicles", Refusal("1,t1\n1,t2\n2,t1\n2,t3"));
    }

    [Fact]
    public void Trips_that_overlap_are_refused_and_ids_written_as_floats_are_not()
    {
        feed.Trip("17", "0@8:00 10@8:30");
        feed.Trip("18", "10@8:20 0@9:30");
        Assert.Contains("cannot run both '17' (08:00–08:30) and '18'", Refusal("1,17\n1,18"));
        Assert.False(Directory.Exists(Exported));
        Export("1,17.0\n2,18.0");
        Assert.Equal("1: 17; 2: 18", BlocksOn(Monday));
    }

    [Fact]
    public void The_agencys_own_blocks_change_nothing()
    {
        AddWeek();
        feed.Trip("alone", "0@9:00 10@9:30", service: "all");
        Export("b1,t1\nb1,t2\nno-block-alone,alone");
        Assert.All(Directory.GetFiles(Exported, "*.txt"), path =>
            Assert.Equal(feed.Files[Path.GetFileName(path)], File.ReadAllText(path))
        );
    }

    [Fact]
    public void Whatever_names_a_split_trip_names_its_copy_too()
    {
        AddWeek();
        feed.Files["transfers.txt"] = "from_stop_id,from_trip_id,to_trip_id,transfer_type\n10,t1,,1\n0,,,2";
        feed.Files["attributions.txt"] = "attribution_id,trip_id\r\na,t1";
        feed.Files["translations.txt"] = "table_name,record_id\ntrips,t1\nstops,t1\n";
        feed.Files["runs.txt"] = "run,trip_id\n7,t1\n";
        Export("1,t1\n2,t2");
        Assert.Equal(["10,t1,,1", "10,t1-simopt,,1", "0,,,2"], Rows("transfers.txt"));
        Assert.Equal(["a,t1", "a-t1-simopt,t1-simopt"], Rows("attributions.txt"));
        Assert.Equal(["trips,t1", "trips,t1-simopt", "stops,t1"], Rows("translations.txt"));
        Assert.Equal(["7,t1", "7,t1-simopt"], Rows("runs.txt"));
        Assert.Equal(
            ["t1", "t1", "t1-simopt", "t1-simopt"],
            Rows("stop_times.txt").Take(4).Select(row => row.Split(',')[0])
        );
    }

    [Theory]
    [InlineData("1,in\n1,out\n2,market", "1: in-simopt out-simopt; 2: market", "in-simopt,out-simopt,4")]
    [InlineData("1,in\n2,out\n1,market", "1: in-simopt market; 2: out-simopt", null)]
    public void A_link_stays_on_the_plans_days_only_if_the_plan_keeps_it(string plan, string blocks, string? link)
    {
        feed.Trip("in", "0@8:00 10@8:30");
        feed.Trip("out", "10@8:35 0@9:05");
        feed.Trip("market", "0@11:00 10@11:30", service: "fri");
        feed.Files["transfers.txt"] = "from_trip_id,to_trip_id,transfer_type\nin,out,4\n";
        Export(plan);
        Assert.Equal((blocks, "linked-in: in out"), (BlocksOn(Friday), BlocksOn(Monday)));
        Assert.Equal(new[] { "in,out,4", link }.OfType<string>(), Rows("transfers.txt"));
    }

    [Fact]
    public void A_trip_by_headway_stays_one_on_other_days_and_takes_a_block_that_has_all_its_runs()
    {
        feed.Trip("loop", "0@0:00 10 0@0:50", "b1");
        feed.Trip("market", "0@11:00 10@11:30", "b2", service: "fri");
        feed.Files["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nloop,6:00:00,8:00:00,3600\n";
        const string Before = "b1: loop@06:00:00 loop@07:00:00";
        Export("1,loop@06:00:00\n1,loop@07:00:00\n1,market");
        Assert.Equal(
            ("1: loop-simopt@06:00:00 loop-simopt@07:00:00 market", Before),
            (BlocksOn(Friday), BlocksOn(Monday))
        );

        Export("1,loop@06:00:00\n2,loop@07:00:00\n1,market").ExpandFrequencies().Save(Exported);
        Assert.Equal(
            ("1: loop@06:00:00-simopt market; 2: loop@07:00:00-simopt", Before),
            (BlocksOn(Friday), BlocksOn(Monday))
        );
        Assert.Contains("'loop@06:10:00'", Refusal("1,loop@06:10:00"));
    }

    [Fact]
    public void A_calendar_without_end_is_split_in_a_few_rows()
    {
        AddWeek();
        feed.Files["calendar.txt"] = feed.Files["calendar.txt"]!.Replace("20250630", "99991231").TrimEnd();
        feed.Files["calendar_dates.txt"] = "date,service_id,exception_type\n20250418,fri,2";
        Export("1,t1\n2,t2");
        Assert.Equal(["20250418,fri,2", "20250418,simopt,2", "20250418,all-simopt,1"], Rows("calendar_dates.txt"));
        Assert.Equal("1: t1-simopt; 2: t2", BlocksOn(DateOnly.MaxValue));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void On_any_calendar_just_the_days_with_the_plans_trips_change(int seed, bool hasWeeks)
    {
        const int Days = 21;
        var random = new Random(seed);
        var dates = Enumerable.Range(0, Days).Select(Monday.AddDays).ToList();
        feed.Files["calendar.txt"] = CalendarHeader;
        feed.Files["calendar_dates.txt"] = "service_id,date,exception_type\n";
        for (var service = 0; service < 3; service++)
        {
            var week = string.Join(',', Enumerable.Range(0, 7).Select(_ => Math.Min(1, random.Next(4))));
            if (hasWeeks)
                feed.Files["calendar.txt"] +=
                    $"s{service},{week},{dates[random.Next(5)]:yyyyMMdd},{dates[^random.Next(1, 5)]:yyyyMMdd}\n";
            foreach (var date in dates.Where(_ => random.Next(hasWeeks ? 6 : 1) == 0))
                feed.Files["calendar_dates.txt"] += $"s{service},{date:yyyyMMdd},{random.Next(1, 3)}\n";
            feed.Trip($"t{service}", $"0@{6 + service}:00 10@{6 + service}:30", "b", service: $"s{service}");
        }

        var before = dates.ConvertAll(date => BlocksOn(date, feed.Files.Zip()));
        var planned = before.First(blocks => blocks.Length > "b: t0".Length);
        Export(string.Join('\n', planned.Split(' ').Skip(1).Select(trip => $"v,{trip}")));
        Assert.Equal(
            before.Select(blocks => blocks == planned ? blocks.Replace("b:", "v:") : blocks),
            dates
                .Select(date => BlocksOn(date))
                .Select(blocks => blocks.StartsWith('v') ? blocks.Replace("-simopt", "") : blocks)
        );
    }

    private void AddWeek()
    {
        feed.Trip("t1", "0@6:00 10@6:30", "b1", service: "all");
        feed.Trip("t2", "10@6:40 0@7:10", "b1", service: "fri");
        feed.Trip("t3", "10@6:45 0@7:15", "b1", service: "sat");
    }

    private string Table(string rows) => feed.Files.Scratch.Write("plan.csv", "vehicle,trip_id\n" + rows);

    private GtfsExport Export(string rows, GtfsExportOptions? options = null)
    {
        var export = Study.ExportGtfs(feed.Files.Zip(), Table(rows), options ?? new());
        export.Save(Exported);
        return export;
    }

    private string Refusal(string rows, GtfsExportOptions? options = null) =>
        Assert.Throws<InputException>(() => Export(rows, options)).Message;

    private string BlocksOn(DateOnly date, string? path = null)
    {
        try
        {
            return BlocksOf(Study.ImportGtfs(path ?? Exported, new() { Date = date }));
        }
        catch (InputException error) when (error.Message.Contains("None of these trips runs"))
        {
            return "";
        }
    }

    private string[] Rows(string name) => File.ReadAllLines(Path.Combine(Exported, name))[1..];
}
