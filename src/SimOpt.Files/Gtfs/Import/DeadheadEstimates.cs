namespace SimOpt.Files;

/// <summary>
/// Estimates empty runs from straight lines, and shortens those that the agency's own blocks show to be quicker.
/// </summary>
internal static class DeadheadEstimates
{
    /// <summary>
    /// Each place is joined to this many of its nearest, so that the table grows with the feed and not with its square.
    /// </summary>
    public const int Neighbours = 60;

    public static Deadhead Between(Place from, Place to)
    {
        var km = Roads.DeadheadDetour * from.KmTo(to);
        return new Deadhead(from.Id, to.Id, Math.Ceiling(Roads.Hours(km) * 60), Math.Round(km, 2));
    }

    /// <summary>One row for each pair, which serves both directions.</summary>
    public static List<Deadhead> Table(
        Places places,
        IReadOnlyList<Place> sites,
        IEnumerable<IReadOnlyList<FeedRun>> days,
        FeedLog log,
        CancellationToken cancellation
    )
    {
        var rows = new Dictionary<(string, string), Deadhead>();
        (string, string) Join(Place a, Place b)
        {
            var (from, to) = string.CompareOrdinal(a.Id, b.Id) < 0 ? (a, b) : (b, a);
            rows.TryAdd((from.Id, to.Id), Between(from, to));
            return (from.Id, to.Id);
        }

        foreach (var place in places.All)
        {
            cancellation.ThrowIfCancellationRequested();
            var nearest = places.All.OrderBy(place.KmTo).Take(Neighbours + 1);
            foreach (var other in nearest.Concat(sites).Where(other => other != place))
                Join(place, other);
        }

        var connections = days.SelectMany(Connections);
        foreach (var (run, next) in connections.OrderBy(pair => pair.Run.WaitFor(pair.Next)))
        {
            var (from, to, wait) = (places[run.Last], places[next.First], run.WaitFor(next));
            if (from == to || wait < TimeSpan.Zero)
                continue;
            var pair = Join(from, to);
            if (wait.TotalMinutes >= rows[pair].Minutes || !Roads.CouldCover(from.KmTo(to), wait))
                continue;
            rows[pair] = rows[pair] with { Minutes = Math.Floor(wait.TotalMinutes) };
            log.Mend("deadheads shortened to the time that the agency's blocks allow", run.Block!);
        }

        return
        [
            .. rows
                .Values.OrderBy(row => row.From, StringComparer.Ordinal)
                .ThenBy(row => row.To, StringComparer.Ordinal),
        ];
    }

    /// <summary>
    /// Each run of a day with the one that follows it in its block, and with the one it is linked to.
    /// </summary>
    private static IEnumerable<(FeedRun Run, FeedRun Next)> Connections(IReadOnlyList<FeedRun> runs)
    {
        var byId = runs.ToDictionary(run => run.Id);
        var linked = runs.Where(run => run.NextId is not null).Select(run => (run, byId[run.NextId!]));
        return runs.Where(run => run.Block is not null)
            .GroupBy(run => run.Block)
            .SelectMany(block => block.Zip(block.Skip(1)))
            .Concat(linked);
    }
}
