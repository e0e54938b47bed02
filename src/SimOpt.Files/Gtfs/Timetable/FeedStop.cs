namespace SimOpt.Files;

/// <summary>A row of <c>stops.txt</c>.</summary>
/// <param name="Id">Its <c>stop_id</c>.</param>
/// <param name="Name">Its name, or its id if it has none.</param>
/// <param name="Position">Where it is.</param>
/// <param name="StationId">The <c>parent_station</c>; empty if it has none.</param>
internal sealed record FeedStop(string Id, string Name, Position Position, string StationId)
{
    /// <summary>The stops that have a position, their own or their station's, by id.</summary>
    public static Dictionary<string, FeedStop> ReadAll(Feed feed)
    {
        using var table = feed.RequireTable("stops.txt");
        var (id, name, parent) = (table.Require("stop_id"), table.Find("stop_name"), table.Find("parent_station"));
        var (latitude, longitude) = (table.Require("stop_lat"), table.Require("stop_lon"));
        var rows = new Dictionary<string, (string Name, Position? Position, string Parent)>();
        while (table.Next())
        {
            var position = Position.From(table.Number(latitude), table.Number(longitude));
            if (table.Number(latitude) is null && !table.Span(latitude).IsEmpty)
                feed.Log.Skip("stops whose position cannot be read", $"{table.Text(id)}, {table.Place} of stops.txt");
            if (!rows.TryAdd(table.Text(id), (table.Text(name), position, table.Text(parent))))
                feed.Log.Skip("repeated rows of stops.txt", table.Text(id));
        }

        rows.Remove("");
        return (
            from row in rows
            let position = row.Value.Position ?? rows.GetValueOrDefault(row.Value.Parent).Position
            where position is not null
            select new FeedStop(
                row.Key,
                row.Value.Name.Length > 0 ? row.Value.Name : row.Key,
                position.Value,
                row.Value.Parent
            )
        ).ToDictionary(stop => stop.Id);
    }
}
