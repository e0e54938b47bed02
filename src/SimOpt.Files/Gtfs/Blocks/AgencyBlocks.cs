namespace SimOpt.Files;

/// <summary>
/// Gives each chain of runs to one of the agency's vehicles. A vehicle follows its links, and between them it follows
/// the <c>block_id</c> of its latest run. Most blocks come out just as the feed names them.
/// </summary>
internal sealed class AgencyBlocks
{
    private readonly FeedLog log;
    private readonly HashSet<string> feedNames;
    private readonly HashSet<string> usedNames = [];

    /// <summary>Blocks whose runs by headway overlap, so that the id stands for several vehicles.</summary>
    private readonly HashSet<string> pooled;

    /// <summary>Blocks that a link leads into or out of.</summary>
    private readonly HashSet<string> relinked;

    /// <summary>The vehicles that are following each block.</summary>
    private readonly Dictionary<string, List<Vehicle>> following;

    private AgencyBlocks(List<List<FeedRun>> chains, FeedLog log)
    {
        this.log = log;
        var blocks = FeedRun
            .InOrder(chains.SelectMany(chain => chain))
            .Where(run => run.Block is not null)
            .GroupBy(run => run.Block!)
            .ToList();
        feedNames = [.. blocks.Select(block => block.Key)];
        following = feedNames.ToDictionary(name => name, _ => new List<Vehicle>());
        pooled =
        [
            .. blocks.Where(block => block.Any(run => run.IsByHeadway) && Overlaps(block)).Select(block => block.Key),
        ];
        relinked = [.. chains.Where(chain => chain.Count > 1).SelectMany(BlocksOf)];
    }

    /// <summary>The chains' runs in order of departure, each with its vehicle as its block.</summary>
    public static List<FeedRun> Assign(List<List<FeedRun>> chains, Feed feed)
    {
        var blocks = new AgencyBlocks(chains, feed.Log);
        var assigned = new List<FeedRun>();
        foreach (var chain in chains)
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            var vehicle = blocks.VehicleFor(chain);
            assigned.AddRange(chain.Select(run => run with { Block = vehicle }));
        }

        return FeedRun.InOrder(assigned);
    }

    /// <summary>Whether one of some runs, in order of departure, leaves before the one before it arrives.</summary>
    public static bool Overlaps(IEnumerable<FeedRun> runs) =>
        runs.Zip(runs.Skip(1)).Any(pair => pair.First.WaitFor(pair.Second) < TimeSpan.Zero);

    private static List<string> BlocksOf(List<FeedRun> chain) => [.. chain.Select(run => run.Block).OfType<string>()];

    /// <summary>The time that a vehicle is taken to need from the end of one run to the start of another.</summary>
    private static int DeadheadSeconds(FeedRun from, FeedRun to) =>
        from.KmTo(to) <= Roads.SameAreaKm ? 0 : Roads.Seconds(Roads.DeadheadDetour * from.KmTo(to));

    private string? VehicleFor(List<FeedRun> chain)
    {
        var blocks = BlocksOf(chain);
        if (blocks.Count == 0)
            return chain.Count > 1 ? NewName($"linked-{chain[0].Id}", isFeedName: false) : null;
        if (blocks.Distinct().Count() > 1)
            log.Mend("chains of linked trips that cross block_ids, kept on one vehicle", chain[0].Id);

        var name = TakeVehicle(blocks[0], chain[0]) ?? NewName(blocks[0], isFeedName: true);
        following[blocks[^1]].Add(new Vehicle(name, chain[^1]));
        return name;
    }

    /// <summary>The nearest of a block's vehicles that is free for a run, and of those the longest to wait.</summary>
    private string? TakeVehicle(string block, FeedRun run)
    {
        bool IsFree(Vehicle vehicle)
        {
            var wait = vehicle.Latest.WaitFor(run).TotalSeconds;
            if (pooled.Contains(block))
                return wait >= DeadheadSeconds(vehicle.Latest, run);

            // An overlap in a plain block is the feed's own, and is left for the verdict on the block to show.
            return wait >= 0 || !relinked.Contains(block);
        }

        var vehicles = following[block];
        var free = vehicles.Where(IsFree).MinBy(each => (DeadheadSeconds(each.Latest, run), each.Latest.Span.To));
        if (free is not null)
            vehicles.Remove(free);
        else if (pooled.Contains(block) && usedNames.Contains(block))
            log.Mend("vehicles added to blocks whose runs by headway overlap", block);
        return free?.Name;
    }

    private string NewName(string stem, bool isFeedName)
    {
        if ((isFeedName || !feedNames.Contains(stem)) && usedNames.Add(stem))
            return stem;
        for (var number = 2; ; number++)
        {
            var name = Invariant($"{stem}-{number}");
            if (!feedNames.Contains(name) && usedNames.Add(name))
                return name;
        }
    }

    private sealed record Vehicle(string Name, FeedRun Latest);
}
