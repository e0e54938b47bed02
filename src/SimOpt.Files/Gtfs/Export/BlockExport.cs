namespace SimOpt.Files;

/// <summary>Matches a plan's vehicles to the trips of a feed, as their <c>block_id</c>s.</summary>
internal sealed class BlockExport
{
    private const string Prefix = "simopt-";

    private readonly IReadOnlyList<AssignedTrips> blocks;
    private readonly Dictionary<string, string> blockOf = [];

    /// <summary>Reads the feed's trips. One that several units run goes to the first that lists it.</summary>
    /// <param name="feedPath">The feed.</param>
    /// <param name="blocks">The trips of each vehicle.</param>
    /// <param name="expand">
    /// Whether each run of a planned trip in <c>frequencies.txt</c> becomes a trip of its own.
    /// </param>
    /// <exception cref="InputException">The feed cannot be read, or lacks a trip.</exception>
    public BlockExport(string feedPath, IReadOnlyList<AssignedTrips> blocks, bool expand = false)
    {
        (FeedPath, this.blocks) = (feedPath, blocks);
        using var feed = Feed.Open(feedPath);
        Inputs = [.. feed.Inputs.Select(Path.GetFullPath)];
        var trips = FeedTrip.ReadAll(feed).DistinctBy(trip => trip.Id).ToDictionary(trip => trip.Id);
        var frequencies = new Frequencies(feed);
        var planned = blocks.SelectMany(block => block.TripIds).ToHashSet();
        var runs = planned.Where(id => !trips.ContainsKey(id)).ToLookup(frequencies.TripOfRun);
        if (runs[null].ToList() is [var first, ..] strangers)
        {
            throw new InputException(
                feedPath,
                null,
                $"The feed lacks {strangers.Count} of the plan's trips, such as {Wording.Quote(first)}.",
                "Export to the feed that the scenario was imported from."
            );
        }

        if (expand && runs.Sum(trip => (long)frequencies.Count(trip.Key!)) > Limits.FeedTrips)
        {
            throw new InputException(
                feedPath,
                null,
                Invariant($"The runs exceed the limit of {Limits.FeedTrips:N0} trips."),
                "Do not expand them."
            );
        }

        Expanded = runs.Where(_ => expand)
            .ToDictionary(trip => trip.Key!, trip => frequencies.Departures(trip.Key!).ToArray());
        HeadwayRuns = expand ? 0 : runs.Sum(trip => trip.Count());
        var others = trips.Values.Where(trip => !planned.Contains(trip.Id) && !Expanded.ContainsKey(trip.Id)).ToList();
        OtherTrips = others.Count;

        // GTFS joins all the trips of a day that share a block_id, so a new block must not take the id of one that
        // stays.
        var staying = others.Select(trip => trip.Block).ToHashSet();
        var changed = blocks
            .Where(block => block.TripIds.Any(id => trips.GetValueOrDefault(id)?.Block != block.Vehicle))
            .ToList();
        while (changed.Exists(block => staying.Contains(BlockPrefix + block.Vehicle)))
            (BlockPrefix, changed) = (BlockPrefix + Prefix, [.. blocks]);
        foreach (var block in blocks)
        {
            foreach (var id in block.TripIds.Where(id => expand || trips.ContainsKey(id)))
                blockOf.TryAdd(id, BlockPrefix + block.Vehicle);
        }
    }

    public string FeedPath { get; }

    public IReadOnlyList<string> Inputs { get; }

    /// <summary>The new <c>block_id</c> of each trip that gets one.</summary>
    public IReadOnlyDictionary<string, string> BlockOf => blockOf;

    /// <summary>The departures in seconds of each trip that is to be replaced by its runs.</summary>
    public IReadOnlyDictionary<string, int[]> Expanded { get; }

    /// <summary>
    /// What stands before each vehicle's name to keep it apart from the feed's other blocks; usually nothing.
    /// </summary>
    public string BlockPrefix { get; } = "";

    /// <summary>Trips of the feed that stay as they are.</summary>
    public int OtherTrips { get; }

    /// <summary>Runs left without a block because they share one row of <c>trips.txt</c>.</summary>
    public int HeadwayRuns { get; }

    public BlockExport WithRunsExpanded() => new(FeedPath, blocks, expand: true);
}
