using System.Text;
using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Gtfs;

public sealed class FeedReadingTests : IDisposable
{
    private readonly SmallFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public void Wherever_the_feed_lies_and_however_it_is_encoded_it_reads_the_same()
    {
        var rail = Zips.Of([("routes.txt", "route_id,route_type\n1,2\n"u8.ToArray()), ("trips.txt", [])]);
        byte[][] zips =
        [
            feed.Bytes("export/2024/"),
            feed.Bytes("./"),
            feed.Bytes(encoding: Encoding.UTF8),
            feed.Bytes(encoding: Encoding.Unicode),
            feed.Bytes(encoding: CodePages.Require("windows-1252")),
            Zips.Of([
                ("__MACOSX/trips.txt", [0]),
                ("._bus.zip", [0]),
                ("rail.zip", rail),
                ("all/bus.zip", feed.Bytes("gtfs/")),
            ]),
        ];
        var expected = feed.Import().Scenario.Trips;
        Assert.Equal(expected, Study.ImportGtfs(feed.Folder()).Scenario.Trips);
        Assert.All(zips, zip =>
            Assert.Equal(expected, Study.ImportGtfs(feed.Scratch.Write("other.zip", zip)).Scenario.Trips)
        );
    }

    [Fact]
    public void Padding_line_endings_order_and_repeats_do_not_matter()
    {
        var expected = feed.Import().Scenario.Trips;
        foreach (
            var name in new[] { "stop_times.txt", "trips.txt", "stops.txt", "routes.txt", "calendar.txt", "shapes.txt" }
        )
        {
            var lines = feed[name]!
                .Replace("06:", "6:")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line =>
                    string.Join(", ", line.Split(',').Select(cell => name[0] == 's' ? $"\"{cell}\" " : $" {cell} "))
                )
                .ToList();
            var ending = name[0] == 's' ? "\r\n" : "\r";
            feed[name] = string.Join(
                ending,
                [lines[0].ToUpperInvariant(), .. lines.Skip(1).Reverse(), "", .. lines.Skip(1)]
            );
        }

        var import = feed.Import();
        Assert.Equal(expected, import.Scenario.Trips);
        Assert.Equal(4, import.Skipped["repeated rows of trips.txt"]);
    }

    [Theory]
    [InlineData("\"Main St", "Main St")]
    [InlineData("5\" Gun", "5\" Gun")]
    [InlineData("\"The \"Mall\"\"", "The \"Mall\"")]
    [InlineData("\"The \"Mall\" Gate, East\"", "The \"Mall\" Gate, East")]
    [InlineData("\"\"\"Old\"\", Town\"", "\"Old\", Town")]
    [InlineData("\"Birch \"Inn\", rear\"", "Birch \"Inn\", rear")]
    [InlineData("Birch, rear", "Birch, rear")]
    [InlineData("\"Two\nlines\"", "Two lines")]
    [InlineData("=SUM(A1)", "stop =SUM(A1)")]
    [InlineData("#NAME?", "stop #NAME?")]
    [InlineData("\u200Fתחנה \u200E", "תחנה")]
    [InlineData("Rock 'n' roll: #1", "Rock 'n' roll: #1")]
    public void An_odd_stop_name_costs_no_row(string written, string expected)
    {
        feed["stops.txt"] = feed["stops.txt"]!.Replace("Dépôt", written).Replace("North,", "\"North\",");
        var scenario = feed.Import().Scenario;
        Assert.Equal((expected, "North"), (scenario.Trips[0].From, scenario.Trips[0].To));
        Assert.Contains(scenario.Sites, site => site.Id == expected);
    }

    [Fact]
    public void A_row_whose_cells_have_shifted_is_named_by_its_line()
    {
        feed["stops.txt"] = "stop_id,stop_name,stop_lat,stop_lon\na,A,45,7\n\nm,Mid,way,45.05,7\nb,B,45.1,7\n";
        var summary = feed.Import().ToString();
        Assert.Matches("more cells than its header.*'line 4'", summary);
        Assert.Matches("position cannot be read.*'m, line 4 of stops.txt'", summary);
    }

    [Fact]
    public void Padding_and_a_comma_at_the_end_of_a_row_join_no_cells()
    {
        var expected = feed.Import().Scenario.Trips;
        feed["stop_times.txt"] = feed["stop_times.txt"]!.Replace("back,06:40:00,06:40:00,b2,1,", "back, 6:40,,b2,1,,");
        feed["stops.txt"] = feed["stops.txt"]!.Replace("b,North,45.1,7,", "b,North, 45.1,7,,");
        Assert.Equal(expected, feed.Import().Scenario.Trips);
    }

    [Fact]
    public void Several_bus_feeds_in_one_zip_must_be_chosen_among()
    {
        var path = feed.Scratch.Write("both.zip", Zips.Of([("north.zip", feed.Bytes()), ("south.zip", feed.Bytes())]));
        Assert.Contains("both.zip#north.zip", Assert.Throws<InputException>(() => Study.ImportGtfs(path)).Message);
        Assert.Equal(2, Study.ImportGtfs(path + "#south").Scenario.Trips.Count);
    }

    [Fact]
    public void What_is_no_feed_or_beyond_the_limits_is_refused()
    {
        string Refusal(byte[] bytes) =>
            Assert.Throws<InputException>(() => Study.ImportGtfs(feed.Scratch.Write("bad.zip", bytes))).Message;
        Assert.Contains("not a readable zip", Refusal("<html>Not found</html>"u8.ToArray()));
        Assert.Contains("not a readable zip", Refusal(feed.Bytes()[..400]));
        Assert.Contains("not a GTFS feed", Refusal(Zips.Of([("readme.txt", [])])));
        Assert.Contains(
            "nested deeper",
            Refusal(Enumerable.Range(0, 5).Aggregate(feed.Bytes(), (inner, _) => Zips.Of([("x.zip", inner)])))
        );
        Assert.Contains("200 times", Refusal(Zips.Of([("trips.txt", new byte[70 << 20])])));

        feed["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nout,0:00:00,400:00:00,1\n";
        Assert.Contains("500,000 trips", feed.Refusal());
        feed["frequencies.txt"] = new string('x', 3 << 20);
        Assert.Contains("A line is larger", feed.Refusal());
        (feed["frequencies.txt"], feed["stops.txt"]) = (null, "stop_id,stop_name\n");
        Assert.Contains("stops.txt:1: There is no column stop_lat", feed.Refusal());
        feed["stops.txt"] = null;
        Assert.Contains("no stops.txt", feed.Refusal());
    }
}
