namespace SimOpt.Files;

/// <summary>One service day of an import, with its links and the agency's blocks.</summary>
internal sealed class ImportedDay
{
    public ImportedDay(
        string kind,
        ServiceDay day,
        FeedLog log,
        ImportedNetwork network,
        CancellationToken cancellation
    )
    {
        (Kind, Log) = (kind, log);
        Service = day with { Runs = new KeptLinks(network, log, cancellation).Among(day.Runs) };
        Blocks = [.. RunsOfWholeBlocks.Where(run => run.Block is not null).GroupBy(run => run.Block!)];
        NoteRuns();
        NoteBlocks();
    }

    /// <summary>Its day type in a week, which names its folder; empty if it is imported alone.</summary>
    public string Kind { get; }

    public ServiceDay Service { get; }

    public FeedLog Log { get; }

    public IReadOnlyList<FeedRun> Runs => Service.Runs;

    public double Km => Runs.Sum(run => run.Km);

    public double Hours => Runs.Sum(run => run.Span.Duration.TotalHours);

    /// <summary>The agency's blocks that are whole, each in order of departure.</summary>
    public IReadOnlyList<IGrouping<string, FeedRun>> Blocks { get; }

    /// <summary>The runs whose vehicle must go on to another.</summary>
    public int Links => Runs.Count(run => run.NextId is not null);

    /// <summary>The runs but for those of cut blocks, on which a verdict would be too kind.</summary>
    public IEnumerable<FeedRun> RunsOfWholeBlocks => Runs.Where(run => !Service.CutBlocks.Contains(run.Vehicle));

    public int PeakTrips => ServiceDay.Peak(Runs.Select(run => run.Span));

    /// <summary>
    /// The most blocks open at once. One bus can work two blocks, so this is nearer the agency's fleet than their
    /// number.
    /// </summary>
    public int PeakBlocks =>
        ServiceDay.Peak(Blocks.Select(block => new ClockSpan(block.First().Span.From, block.Max(run => run.Span.To))));

    private void NoteRuns()
    {
        if (Runs.Count > SizeLimits.Trips)
        {
            Log.Notes.Add(
                Invariant($"A scenario may have {SizeLimits.Trips:N0} trips, so this one will be refused. ")
                    + "Import a part of the feed, with --agency or --route."
            );
        }

        if (Service.Doubles.Note is { } doubles)
            Log.Notes.Add(doubles);
    }

    private void NoteBlocks()
    {
        if (Links > 0)
        {
            Log.Notes.Add(
                Invariant($"Linked trips: {Links:N0}. They stand in trips.csv as next_trip_id, so every plan keeps ")
                    + "them on one vehicle, with no more slack than the timetable gives."
            );
        }

        if (Blocks.Where(AgencyBlocks.Overlaps).ToList() is [var first, ..] overlapping)
        {
            Log.Notes.Add(
                Invariant($"Blocks whose trips overlap: {overlapping.Count:N0}, such as {Wording.Quote(first.Key)}. ")
                    + "They are kept as the feed has them, and will fail."
            );
        }

        foreach (var block in Service.CutBlocks)
            Log.Skip("blocks that lack a trip, kept out of blocks.csv", block);
        foreach (var run in RunsOfWholeBlocks.Where(run => Blocks.Count > 0 && run.Block is null))
            Log.Mend("trips with no block, each given a vehicle of its own in blocks.csv", run.Id);
    }
}
