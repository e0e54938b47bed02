namespace SimOpt.Files;

/// <summary>
/// Finds the trips of a day that may share a vehicle with given ones, by a <c>block_id</c> or a link.
/// </summary>
internal sealed class BlockMates(IReadOnlyList<FeedTrip> running, IReadOnlyList<TripLink> links, FeedRoutes routes)
{
    private readonly Dictionary<string, FeedTrip> byId = running.ToDictionary(trip => trip.Id);
    private readonly ILookup<string, FeedTrip> byBlock = running.ToLookup(trip => trip.Block);
    private readonly ILookup<string, string> linked = links
        .SelectMany(link => new[] { link, new TripLink(link.To, link.From) })
        .ToLookup(link => link.From, link => link.To);

    /// <summary>
    /// The trips, their mates, and the mates of those. A tram is no mate of a bus with its block's id.
    /// </summary>
    public HashSet<FeedTrip> With(IEnumerable<FeedTrip> trips)
    {
        var found = trips.ToHashSet();
        var waiting = new Queue<FeedTrip>(found);
        var searched = new HashSet<(string Block, int? Mode)>();
        while (waiting.TryDequeue(out var trip))
        {
            var mode = routes.ModeOf(trip.Route);
            var mates = linked[trip.Id].Where(byId.ContainsKey).Select(id => byId[id]);
            if (trip.Block.Length > 0 && searched.Add((trip.Block, mode)))
                mates = mates.Concat(byBlock[trip.Block]);
            foreach (var mate in mates)
            {
                if ((routes.ModeOf(mate.Route) ?? mode) == mode && found.Add(mate))
                    waiting.Enqueue(mate);
            }
        }

        return found;
    }
}
