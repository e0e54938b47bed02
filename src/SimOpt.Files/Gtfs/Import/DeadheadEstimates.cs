namespace SimOpt.Files;

/// <summary>
/// Estimates empty runs from straight lines, and shortens those that the agency's own blocks show to be quicker.
/// </summary>
internal static class DeadheadEstimates
{
    public const double Detour = 1.3;

    /// <summary>
    /// Each place is joined to this many of its nearest, so that the table grows with the feed and not with its square.
    /// </summary>
    public const int Neighbours = 60;

    /// <summary>
    /// A block that needs more than this speed in a straight line, beyond a short walk, is an error in the feed.
    /// </summary>
    private const double FastestKmh = 80;
    private const double SameAreaKm = 1;

    public static Deadhead Between(Place from, Place to)
    {
        var km = Detour * from.KmTo(to);
        return new Deadhead(from.Id, to.Id, Math.Ceiling(Roads.Hours(km) * 60), Math.Round(km, 2));
    }

    /// <summary>One row for each pair, which serves both directions.</summary>
    public static List<Deadhead> Table(
        Places places,
        IReadOnlyList<Place> sites,
        IReadOnlyList<FeedRun> runs,
        FeedLog log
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
            foreach (
                var other in places
                    .All.OrderBy(place.KmTo)
                    .Take(Neighbours + 1)
                    .Concat(sites)
                    .Where(other => other != place)
            )
                Join(place, other);
        }

        var links = runs.Where(run => run.Block is not null)
            .GroupBy(run => run.Block)
            .SelectMany(block => block.Zip(block.Skip(1)))
            .Select(link =>
                (
                    From: places[link.First.Last],
                    To: places[link.Second.First],
                    Gap: link.Second.Span.From - link.First.Span.To,
                    link.First.Block
                )
            )
            .Where(link => link.From != link.To && link.Gap >= TimeSpan.Zero);
        foreach (var (from, to, gap, block) in links.OrderBy(link => link.Gap))
        {
            var pair = Join(from, to);
            if (gap.TotalMinutes >= rows[pair].Minutes || from.KmTo(to) > SameAreaKm + FastestKmh * gap.TotalHours)
                continue;
            rows[pair] = rows[pair] with { Minutes = Math.Floor(gap.TotalMinutes) };
            log.Mend("deadheads shortened to the time that the agency's blocks allow", block!);
        }

        return
        [
            .. rows
                .Values.OrderBy(row => row.From, StringComparer.Ordinal)
                .ThenBy(row => row.To, StringComparer.Ordinal),
        ];
    }
}
