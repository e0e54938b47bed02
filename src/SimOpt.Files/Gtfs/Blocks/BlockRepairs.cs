namespace SimOpt.Files;

/// <summary>Mends blocks that cannot be one vehicle's day as the feed writes them.</summary>
internal static class BlockRepairs
{
    /// <summary>A vehicle that waits no longer than this across midnight is taken to work on through it.</summary>
    public static readonly TimeSpan LongestMidnightWait = TimeSpan.FromHours(2);

    private static readonly TimeSpan ShortestNightBreak = TimeSpan.FromHours(3);

    /// <summary>The runs in order of departure, with their blocks mended.</summary>
    public static List<FeedRun> Apply(List<FeedRun> runs, FeedRoutes routes, FeedLog log)
    {
        var separated = EachBlock(FeedRun.InOrder(runs), block => SeparateOwners(block, routes, log));
        return EachBlock(separated, block => CarryPastMidnight(block, log));
    }

    private static List<FeedRun> EachBlock(List<FeedRun> runs, Func<List<FeedRun>, IEnumerable<FeedRun>> mend)
    {
        var mended = runs.Where(run => run.Block is not null)
            .GroupBy(run => run.Block)
            .SelectMany(block => mend([.. block]))
            .ToDictionary(run => run.Id);
        return FeedRun.InOrder(runs.Select(run => mended.GetValueOrDefault(run.Id, run)));
    }

    /// <summary>
    /// In a merged feed, two agencies or modes may use one id. But one operator may also run two agencies' routes with
    /// one bus, so a block is parted only if no vehicle could work it.
    /// </summary>
    private static IEnumerable<FeedRun> SeparateOwners(List<FeedRun> block, FeedRoutes routes, FeedLog log)
    {
        var owners = block.GroupBy(run => (routes.AgencyIdOf(run.Trip.Route), routes.ModeOf(run.Trip.Route))).ToList();
        var isWorkable = block
            .Zip(block.Skip(1))
            .All(pair => Roads.CouldCover(pair.First.KmTo(pair.Second), pair.First.WaitFor(pair.Second)));
        if (owners.Count == 1 || isWorkable)
            return block;
        log.Mend("block_ids that several agencies or modes use at once, parted and numbered", block[0].Block!);
        return owners.SelectMany(
            (owner, index) => owner.Select(run => run with { Block = Invariant($"{run.Block} ({index + 1})") })
        );
    }

    /// <summary>
    /// Some feeds write 00:05 for 24:05. The block then seems to begin in the small hours, stand for long, and end just
    /// before it began. The runs before that break are moved to its end.
    /// </summary>
    private static IEnumerable<FeedRun> CarryPastMidnight(List<FeedRun> block, FeedLog log)
    {
        var midnightWait = block[^1].WaitFor(block[0].ADayLater());
        var writesLateTimes = block[^1].Span.From.Seconds >= ClockTime.SecondsPerDay;
        if (block.Count == 1 || writesLateTimes || midnightWait < TimeSpan.Zero || midnightWait > LongestMidnightWait)
            return block;
        var resumes = Enumerable.Range(1, block.Count - 1).MaxBy(i => block[i - 1].WaitFor(block[i]));
        if (block[resumes - 1].WaitFor(block[resumes]) < ShortestNightBreak)
            return block;
        foreach (var run in block[..resumes])
            log.Mend("trips that go on with their block after midnight, carried past 24:00", run.Id);
        return block.Select((run, index) => index < resumes ? run.ADayLater() : run);
    }
}
