namespace SimOpt.Files;

/// <summary>A row of <c>trips.txt</c>.</summary>
internal sealed record FeedTrip(string Id, string Route, string Service, string Block, string Shape)
{
    public static List<FeedTrip> ReadAll(Feed feed)
    {
        using var table = feed.RequireTable(Feed.TripsName);
        var (id, route, service) = (table.Require("trip_id"), table.Require("route_id"), table.Require("service_id"));
        var (block, shape) = (table.Find("block_id"), table.Find("shape_id"));
        var (trips, seen) = (new List<FeedTrip>(), new HashSet<(string Id, string Service)>());
        while (table.Next())
        {
            var trip = new FeedTrip(
                table.Text(id),
                table.Text(route),
                table.Text(service),
                table.Text(block),
                table.Text(shape)
            );
            if (trip.Id.Length == 0)
                feed.Log.Skip("rows of trips.txt with no trip_id", trip.Route);
            else if (seen.Add((trip.Id, trip.Service)))
                trips.Add(trip);
            else
                feed.Log.Skip("repeated rows of trips.txt", trip.Id);
        }

        return trips;
    }
}
