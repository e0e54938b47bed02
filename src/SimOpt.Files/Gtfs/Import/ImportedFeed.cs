namespace SimOpt.Files;

/// <summary>One service day of a feed, with all that a scenario needs beside it.</summary>
internal sealed class ImportedFeed
{
    /// <summary>How often a day may turn out to lie in two timetables before it is taken all the same.</summary>
    private const int MostDatesPassedOver = 3;

    private ImportedFeed(Feed feed, GtfsOptions options, ServiceDay day)
    {
        Path = feed.Path;
        Options = options;
        Log = feed.Log;
        Inputs = [.. feed.Inputs.Select(System.IO.Path.GetFullPath)];
        Day = day;
        Places = new Places(Day, options.MergeMetres, feed.Cancellation);
        Depots =
            options.Depots.Count == 0
                ? SiteProposal.Depots(Places.All)
                : [.. options.Depots.Select(text => Places.Resolve(text, "depot")).Distinct()];
        ChargingSites = options.ChargingSites is { } named
            ? [.. named.Select(text => Places.Resolve(text, "charging site")).Except(Depots)]
            : SiteProposal.ChargingSites(Places.All, Depots, Day.Runs.Count);
        Deadheads = DeadheadEstimates.Table(feed, Places, [.. Depots, .. ChargingSites], Day.Runs);
        Fleet = AssumedFleet.For(Day.Runs, Places, Depots);
        Blocks = [.. RunsOfWholeBlocks.Where(run => run.Block is not null).GroupBy(run => run.Block!)];
        NoteRuns();
        NoteBlocks();
    }

    public string Path { get; }

    public IReadOnlyList<string> Inputs { get; }

    public GtfsOptions Options { get; }

    public FeedLog Log { get; }

    public ServiceDay Day { get; }

    public Places Places { get; }

    public IReadOnlyList<Place> Depots { get; }

    public IReadOnlyList<Place> ChargingSites { get; }

    public IReadOnlyList<Deadhead> Deadheads { get; }

    public AssumedFleet Fleet { get; }

    /// <summary>The agency's blocks that are whole, each in order of departure.</summary>
    public IReadOnlyList<IGrouping<string, FeedRun>> Blocks { get; }

    /// <summary>The runs whose vehicle <c>transfers.txt</c> sends on to another.</summary>
    public int Links => Day.Runs.Count(run => run.NextId is not null);

    /// <summary>The runs but for those of cut blocks, on which a verdict would be too kind.</summary>
    public IEnumerable<FeedRun> RunsOfWholeBlocks => Day.Runs.Where(run => !Day.CutBlocks.Contains(run.Vehicle));

    public int PeakTrips => ServiceDay.Peak(Day.Runs.Select(run => run.Span));

    /// <summary>
    /// The most blocks open at once. One bus can work two blocks, so this is nearer the agency's fleet than their
    /// number.
    /// </summary>
    public int PeakBlocks =>
        ServiceDay.Peak(Blocks.Select(block => new ClockSpan(block.First().Span.From, block.Max(run => run.Span.To))));

    public string Name =>
        (
            Day.Agencies is { Count: 1 or 2 }
                ? string.Join(" and ", Day.Agencies)
                : System.IO.Path.GetFileNameWithoutExtension(Path.TrimEnd('/', '\\'))
        ) + (Day.Date is { } date ? Invariant($", {date:yyyy-MM-dd}") : "");

    /// <exception cref="InputException">The feed or an option cannot be used.</exception>
    public static ImportedFeed Read(string path, GtfsOptions options)
    {
        const double FarthestMerge = 5000;
        if (options.MergeMetres is not (>= 0 and <= FarthestMerge))
            throw new InputException(
                null,
                null,
                Invariant($"Stops cannot be merged within {options.MergeMetres} metres."),
                "Give 0 to 5,000."
            );

        // Only a day's runs show that it lies in two timetables. The feed is then read afresh, with an empty log.
        var versions = new HashSet<(string, string)>();
        for (var passedOver = 0; ; passedOver++)
        {
            using var feed = Feed.Open(path, options.Encoding, options.Cancellation);
            var day = new ServiceDayReader(feed, options).Read(versions);
            if (
                options.Date is not null
                || passedOver == MostDatesPassedOver
                || versions.IsSupersetOf(day.Doubles.Versions)
            )
                return new ImportedFeed(feed, options, day);
            versions.UnionWith(day.Doubles.Versions);
        }
    }

    private void NoteRuns()
    {
        if (Day.Runs.Count > SizeLimits.Trips)
        {
            Log.Notes.Add(
                Invariant($"A scenario may have {SizeLimits.Trips:N0} trips, so this one will be refused. ")
                    + "Import a part of the feed, with --agency or --route."
            );
        }

        if (Day.Doubles.Note is { } doubles)
            Log.Notes.Add(doubles);
        if (Fleet.Note is { } enlargement)
            Log.Notes.Add(enlargement);
    }

    private void NoteBlocks()
    {
        if (Links > 0)
        {
            Log.Notes.Add(
                Invariant($"Linked trips: {Links:N0}. They shape blocks.csv, and stand in trips.csv as next_trip_id. ")
                    + "The planner does not keep these links yet, so a plan of its own may part them."
            );
        }

        if (Blocks.Where(AgencyBlocks.Overlaps).ToList() is [var first, ..] overlapping)
        {
            Log.Notes.Add(
                Invariant($"Blocks whose trips overlap: {overlapping.Count:N0}, such as {Wording.Quote(first.Key)}. ")
                    + "They are kept as the feed has them, and will fail."
            );
        }

        foreach (var block in Day.CutBlocks)
            Log.Skip("blocks that lack a trip, kept out of blocks.csv", block);
        foreach (var run in RunsOfWholeBlocks.Where(run => Blocks.Count > 0 && run.Block is null))
            Log.Mend("trips with no block, each given a vehicle of its own in blocks.csv", run.Id);
    }
}
