using System.IO.Compression;
using System.Text;

namespace SimOpt.Tests.Gtfs;

public sealed class GtfsExportTests : IDisposable
{
    private readonly SmallFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public void Only_the_planned_trips_block_cells_change()
    {
        const string Trips =
            "route_id, service_id,trip_id,block_id,sign\r\nr1, week,out,\"B1\",\"Dépôt, \"\"x\"\"\"\r\n\r\n"
            + "r1,week,back\r\nr2,week,tram, T1 ,é";
        feed["trips.txt"] = Trips;
        var source = feed.Scratch.Write("feed.zip", feed.Bytes("inner/", Encoding.Latin1));
        Study.ExportGtfs(source, Blocks("v1,out\n\"v,2\",back")).Save(feed.Scratch["new/feed.zip"]);

        using var written = ZipFile.OpenRead(feed.Scratch["new/feed.zip"]);
        Assert.Equal(7, written.Entries.Count);
        Assert.All(written.Entries, entry =>
            Assert.Equal(
                entry.FullName == "trips.txt"
                    ? Trips.Replace("\"B1\"", "v1").Replace("back", "back,\"v,2\"")
                    : feed[entry.FullName],
                new StreamReader(entry.Open(), Encoding.Latin1).ReadToEnd()
            )
        );
    }

    [Fact]
    public void A_feed_without_blocks_gains_the_column_and_gives_them_back_on_import()
    {
        feed["trips.txt"] = "\uFEFFroute_id,service_id,trip_id\nr1,week,out\nr1,week,back\nr2,week,tram\n";
        Study.ExportGtfs(feed.Zip(), Blocks("1,out\n2,back")).Save(feed.Scratch["new"]);
        Assert.Equal(
            "\uFEFFroute_id,service_id,trip_id,block_id\nr1,week,out,1\nr1,week,back,2\nr2,week,tram,\n"u8,
            File.ReadAllBytes(feed.Scratch["new/trips.txt"])
        );
        Assert.Equal(2, Study.ImportGtfs(feed.Scratch["new"]).Blocks);
    }

    [Fact]
    public void A_new_block_does_not_take_the_id_of_one_that_stays()
    {
        Study.ExportGtfs(feed.Zip(), Blocks("1,out\n2,back")).Save(feed.Scratch["new"]);
        Assert.Equal(
            ["simopt-1", "simopt-2", "T1", "1"],
            File.ReadLines(feed.Scratch["new/trips.txt"]).Skip(1).Select(line => line.Split(',')[3])
        );
    }

    [Fact]
    public void A_platoons_trip_goes_to_its_lead()
    {
        static Duty Unit(string name, int position) =>
            new(
                name,
                "unit",
                [
                    new()
                    {
                        Kind = ActivityKind.Trip,
                        Start = default,
                        End = default,
                        From = "a",
                        To = "b",
                        EnergyKwh = 0,
                        TripId = "out",
                        Position = position,
                    },
                ]
            );
        Study
            .ExportGtfs(feed.Zip(), new Plan([Unit("second", 2), Unit("lead", 1)], new Design()))
            .Save(feed.Scratch["new"]);
        Assert.Contains("out,lead,", File.ReadAllText(feed.Scratch["new/trips.txt"]));
    }

    [Fact]
    public void Runs_given_by_headway_are_counted_and_strange_trips_refused()
    {
        feed["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nout,6:00:00,7:00:00,1800\n";
        Assert.Contains(
            "2 runs from frequencies.txt",
            Study.ExportGtfs(feed.Zip(), Blocks("v,out@06:00:00\nw,out@06:30:00\nv,back")).ToString()
        );
        Assert.Contains(
            "'ghost'",
            Assert.Throws<InputException>(() => Study.ExportGtfs(feed.Zip(), Blocks("v,ghost"))).Message
        );
    }

    [Fact]
    public void Expanded_runs_are_the_same_trips_with_their_blocks()
    {
        feed["frequencies.txt"] =
            "trip_id,start_time,end_time,headway_secs\nout,7:00:00,8:00:00,1800\ntram,7:00:00,8:00:00,60\n";
        feed["trips.txt"] = "route_id,service_id,trip_id\nr1,week,back\nr2,week,tram\nr1,week,out";
        Study
            .ExportGtfs(feed.Zip(), Blocks("v,back\nw,out@07:00:00\nv,out@07:30:00"))
            .ExpandFrequencies()
            .Save(feed.Scratch["new"]);

        var again = Study.ImportGtfs(feed.Scratch["new"]);
        again.Save(feed.Scratch["s"]);
        Assert.Equal(feed.Import().Scenario.Trips, again.Scenario.Trips);
        Assert.Equal(
            "vehicle,trip_id\nv,back\nv,out@07:30:00\nw,out@07:00:00\n",
            File.ReadAllText(feed.Scratch["s/blocks.csv"])
        );
        Assert.Equal(["tram,7:00:00,8:00:00,60"], File.ReadLines(feed.Scratch["new/frequencies.txt"]).Skip(1));
    }

    [Fact]
    public void The_feed_itself_is_never_overwritten()
    {
        foreach (var path in new[] { feed.Zip(), feed.Folder() })
            Assert.Contains(
                "this input",
                Assert.Throws<InputException>(() => Study.ExportGtfs(path, Blocks("v,out")).Save(path)).Message
            );
    }

    private string Blocks(string rows) => feed.Scratch.Write("blocks.csv", "vehicle,trip_id\n" + rows);
}
