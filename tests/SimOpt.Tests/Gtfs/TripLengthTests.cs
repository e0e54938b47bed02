using static System.FormattableString;

namespace SimOpt.Tests.Gtfs;

public sealed class TripLengthTests : IDisposable
{
    private const double Metres = 0.002;

    private readonly MeridianFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Theory]
    [InlineData("0@6:00 10@6:30", new[] { 0.0, 6 }, 10)] // The shape ends early.
    [InlineData("0@6:00 2 5 12 10@6:30", new[] { 4.0, 12, 10 }, 14)] // It starts late, and winds.
    [InlineData("10@6:00 0@6:30", new[] { 0.0, 12, 10 }, 14)] // It is drawn backwards.
    [InlineData("10@6:00 12 4@6:30", new[] { 0.0, 13, 8 }, 12)] // Backwards, and shared with a longer trip.
    [InlineData("0@6:00 2 5@6:30", new[] { 0.0, 10, 0 }, 5)] // It doubles back, and the trip goes part of the way.
    [InlineData("2@6:00 0@6:30", new[] { 0.0, 10, 0 }, 2)]
    [InlineData("5@6:00 8 2@6:30", new[] { 0.0, 10, 0 }, 13)]
    [InlineData("5@6:00 0 10 8@6:30", new[] { 0.0, 10, 0 }, 17)] // The trip passes the start of a loop.
    public void A_trip_is_measured_on_the_stretch_of_shape_that_its_stops_show(string calls, double[] shape, double km)
    {
        feed.Shape("s", shape);
        feed.Trip("t", calls, shape: "s");
        Assert.Equal(km, feed.Imported("t").DistanceKm, Metres);
    }

    [Fact]
    public void A_shape_that_falls_short_is_noted()
    {
        feed.Shape("s", [0, 6]);
        feed.Trip("t", "0@6:00 10@6:30", shape: "s");
        Assert.Contains("go beyond their shape", feed.Import().ToString());
    }

    [Theory]
    [InlineData(1.0, 1)]
    [InlineData(1000.0, 1000)]
    [InlineData(7.3, 7.3)]
    [InlineData(1000.0, 1)]
    [InlineData(null, 0.621371)]
    public void The_distance_column_tells_which_pass_is_meant_in_any_unit(double? shapeUnits, double stopUnits)
    {
        feed.Shape("s", [0, 10, 0], shapeUnits);
        feed.Trip("full", Invariant($"0@6:00=0 10={10 * stopUnits} 0@7:00={20 * stopUnits}"), shape: "s");
        feed.Trip("out", Invariant($"0@6:00=0 5@7:00={5 * stopUnits}"), shape: "s");
        feed.Trip("round", Invariant($"0@6:00=0 5@7:00={15 * stopUnits}"), shape: "s");
        feed.Trip("home", Invariant($"2@6:00={18 * stopUnits} 0@7:00={20 * stopUnits}"), shape: "s");
        Assert.Equal([20, 5, 15, 2], feed.Import().Scenario.Trips.Select(trip => Math.Round(trip.DistanceKm, 2)));
    }

    [Fact]
    public void The_distance_column_wins_over_a_shape_that_cuts_corners()
    {
        feed.Shape("s", [0, 10], unitsPerKm: 1.3);
        feed.Trip("t", "0@6:00=0 10@6:30=13", shape: "s");
        Assert.Equal(13, feed.Imported("t").DistanceKm, Metres);
    }

    [Fact]
    public void A_stop_in_the_wrong_street_does_not_refute_a_shape_that_the_column_bears_out()
    {
        feed.Shape("s", [0, 10], unitsPerKm: 1);
        feed.Trip("t", "0@6:00=0 13=5 10@6:30=10", shape: "s");
        Assert.Equal(10, feed.Imported("t").DistanceKm, Metres);
    }

    [Fact]
    public void Each_agency_has_its_own_unit_and_a_loop_takes_its_agencys()
    {
        feed.Trip("town", "0@6:00=0 10@6:30=12000");
        feed.Trip("loop", "0@7:00=0 0@7:30=9000");
        feed.Trip("coach", "0@8:00=0 10@8:30=11", route: "coach");
        Assert.Equal([12, 9, 11], feed.Import().Scenario.Trips.Select(trip => trip.DistanceKm));
    }

    [Fact]
    public void A_winding_trip_in_miles_is_not_taken_for_a_straight_one_in_km()
    {
        feed.Trip("t", "0@6:00=0 2=1.27 4=2.55 6=3.82 10@6:40=9.4");
        Assert.Equal(9.4 * 1.609344, feed.Imported("t").DistanceKm, Metres);
    }

    [Theory]
    [InlineData("4@6:00 10=10 6@6:30=14", 10)]
    [InlineData("0@6:00 6@6:30=14", 14)]
    public void A_blank_first_distance_is_zero_only_at_the_start_of_the_shape(string calls, double km)
    {
        feed.Shape("s", [0, 10, 0]);
        feed.Trip("t", calls, shape: "s");
        Assert.Equal(km, feed.Imported("t").DistanceKm, Metres);
    }

    [Fact]
    public void The_way_to_the_stand_counts_unless_another_trip_serves_it()
    {
        feed.Shape("s", [0, 20], unitsPerKm: 1);
        feed.Trip("t", "0@6:00=0 19@7:00=19", shape: "s");
        Assert.Equal(20, feed.Imported("t").DistanceKm, Metres);
        feed.Trip("longer", "0@6:00=0 20@7:00=20", shape: "s");
        Assert.Equal(19, feed.Imported("t").DistanceKm, Metres);
    }

    [Theory]
    [InlineData("0@6:00 8 2@6:30", new[] { 0.0, 2 })] // The trip makes a detour that the shape lacks.
    [InlineData("0@6:00 14@6:15", new[] { 0.0, 40, 14 })] // There is no time to drive the shape.
    [InlineData("0@6:00 14@6:30", new[] { 50.0, 70 })] // It is another route's.
    public void A_shape_that_the_stops_or_times_refute_is_not_used(string calls, double[] shape)
    {
        feed.Shape("s", shape);
        feed.Trip("t", calls, shape: "s");
        Assert.Equal(1.12 * 14, feed.Imported("t").DistanceKm, Metres);
    }

    [Theory]
    [InlineData("0@6:00 5@6:10 10 0", "06:00", "06:40")]
    [InlineData("0 5@6:10 10@6:20", "06:00", "06:20")]
    [InlineData("0@6:00=0 10@6:01=10", "06:00", "06:24")]
    [InlineData("0@6:00 1@6:00", "06:00", "06:00")]
    public void A_trip_has_the_time_to_reach_its_ends(string calls, string departure, string arrival)
    {
        feed.Trip("t", calls);
        var trip = feed.Imported("t");
        Assert.Equal((departure, arrival), (trip.Departure.ToString(), trip.Arrival.ToString()));
    }

    [Fact]
    public void An_on_demand_stop_is_reached_within_its_window_and_needs_no_departure_column()
    {
        foreach (var id in new[] { "feeder", "later", "zone" })
            feed.Trip(id, "");
        feed.Files["stop_times.txt"] = """
            trip_id,arrival_time,stop_id,location_id,start_pickup_drop_off_window,end_pickup_drop_off_window
            feeder,9:00:00,0,,,
            feeder,9:10:00,5,,,
            feeder,,10,,9:10:00,10:10:00
            later,9:00:00,0,,,
            later,9:10:00,5,,,
            later,,10,,9:45:00,10:10:00
            zone,,,z,6:00:00,18:00:00
            zone,,,z,6:00:00,18:00:00
            """;
        var import = feed.Import();
        Assert.Equal(
            [("10", "09:20"), ("10", "09:45")],
            import.Scenario.Trips.Select(trip => (trip.To, trip.Arrival.ToString()))
        );
        Assert.Equal(1, import.Skipped["on-demand trips with fixed times at fewer than two stops"]);
    }

    [Fact]
    public void Whatever_the_shape_and_column_say_no_trip_is_shorter_than_the_line_or_faster_than_a_bus()
    {
        var random = new Random(1);
        var lines = new Dictionary<string, int>();
        for (var i = 0; i < 200; i++)
        {
            int[] stops = [random.Next(30), random.Next(30), random.Next(30)];
            double[] points = [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(30))];
            var (minutes, distance) = (random.Next(60), random.Next(40));
            feed.Shape($"s{i}", points, unitsPerKm: i % 2 == 0 ? 1 : null);
            feed.Trip($"t{i}", $"{stops[0]}@6:00=0 {stops[1]} {stops[2]}@6:{minutes:00}={distance}", shape: $"s{i}");
            lines[$"t{i}"] = Math.Abs(stops[2] - stops[0]);
        }

        var trips = feed.Import().Scenario.Trips;
        Assert.Equal(lines.Count, trips.Count);
        Assert.All(trips, trip =>
            Assert.InRange(trip.DistanceKm, lines[trip.Id] - Metres, 2 * (trip.Duration.TotalMinutes + 1) + Metres)
        );
    }
}
