namespace SimOpt.Files;

/// <summary>A plan's blocks held against a feed: their trips, their days, and which trip follows which.</summary>
internal sealed class FeedPlan
{
    private readonly HashSet<(string From, string To)> successions = [];

    private FeedPlan(string feedPath, Feed feed, IReadOnlyList<AssignedTrips> blocks, DateOnly? date)
    {
        FeedPath = feedPath;
        Inputs = [.. feed.Inputs.Select(Path.GetFullPath)];
        Calendar = new FeedCalendar(feed);
        Frequencies = new Frequencies(feed);
        Links = TripLink.ReadAll(feed);
        var rows = FeedTrip.ReadAll(feed);
        Trips = rows.ToLookup(trip => trip.Id);

        // A trip that several units run goes to the first that lists it.
        var listed = PlannedRun.Find(feed, blocks, Trips, Frequencies);
        Runs = [.. listed.DistinctBy(run => run.Id)];
        var plannedIds = Runs.Select(run => run.TripId).ToHashSet();

        var types = DayType.All(feed, Calendar, rows);
        var days = new PlanDays(feed, types, Trips, plannedIds);
        var lacking = days.Lacking();
        Journeys = ReadJourneys(feed, plannedIds.Union(lacking?.Select(trip => trip.Id) ?? []));
        if (date is not null)
            Days = days.Like(date.Value);
        else if (days.SpansDays)
            Days = Runs.Count == listed.Count ? days.OfSeveralDays() : throw ListedTwice(listed);
        else if (lacking is not null && !lacking.Exists(trip => Journeys.ContainsKey(trip.Id)))
            Days = days.OfWholePlan(lacking);
        else
            Days = days.OfPartialPlan();
        OtherDays = [.. types.Except(Days)];

        foreach (var day in Days)
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            var timed = Runs.Where(run => Journeys.ContainsKey(run.TripId) && Trips[run.TripId].Any(day.Runs));
            foreach (var vehicle in timed.GroupBy(run => run.Vehicle))
                Follow([.. vehicle.OrderBy(run => (SpanOf(run).From, SpanOf(run).To))]);
        }
    }

    /// <summary>The feed as the user named it, with any <c>#part</c>.</summary>
    public string FeedPath { get; }

    public IReadOnlyList<string> Inputs { get; }

    public FeedCalendar Calendar { get; }

    public Frequencies Frequencies { get; }

    public IReadOnlyList<TripLink> Links { get; }

    /// <summary>The feed's trips, by id.</summary>
    public ILookup<string, FeedTrip> Trips { get; }

    public IReadOnlyList<PlannedRun> Runs { get; }

    /// <summary>The journeys by trip id, of at least those of the plan's trips that have usable times.</summary>
    public Dictionary<string, Journey> Journeys { get; }

    /// <summary>The days that get the plan's blocks.</summary>
    public IReadOnlyList<DayType> Days { get; }

    /// <summary>The days that keep the blocks they have.</summary>
    public IReadOnlyList<DayType> OtherDays { get; }

    /// <exception cref="InputException">The feed cannot be read, or the blocks do not fit it.</exception>
    public static FeedPlan Read(string feedPath, IReadOnlyList<AssignedTrips> blocks, GtfsExportOptions options)
    {
        using var feed = Feed.Open(feedPath, cancellation: options.Cancellation);
        return new FeedPlan(feedPath, feed, blocks, options.Date);
    }

    /// <summary>Whether a vehicle goes straight on from one to the other. Each is a run's id or its trip's.</summary>
    public bool Succeeds(string from, string to) => successions.Contains((from, to));

    private Dictionary<string, Journey> ReadJourneys(Feed feed, IEnumerable<string> ids)
    {
        var trips = ids.Select(id => Trips[id].First()).ToList();
        var calls = StopTimes.Read(feed, trips, FeedStop.ReadAll(feed));
        return Files.Journeys.From(feed, trips, calls).ToDictionary(journey => journey.Trip.Id);
    }

    private ClockSpan SpanOf(PlannedRun run)
    {
        var journey = Journeys[run.TripId];
        var departure = run.HeadwayDeparture ?? journey.Departure;
        return new ClockSpan(new ClockTime(departure), new ClockTime(departure + journey.Seconds));
    }

    /// <summary>Goes through one vehicle's day. Its last run is followed by its first, across midnight.</summary>
    private void Follow(List<PlannedRun> runs)
    {
        foreach (var (run, next) in runs.Zip(runs.Skip(1)))
        {
            if (SpanOf(next).From < SpanOf(run).To && !IsFeedsOwn(run, next))
                throw Overlap(run, next);
        }

        foreach (var (run, next) in runs.Zip(runs.Skip(1).Append(runs[0])))
            successions.UnionWith([
                (run.Id, next.Id),
                (run.TripId, next.Id),
                (run.Id, next.TripId),
                (run.TripId, next.TripId),
            ]);
    }

    /// <summary>An overlap that the feed already has in that very block is not the export's to refuse.</summary>
    private bool IsFeedsOwn(PlannedRun run, PlannedRun next) =>
        Trips[run.TripId].Concat(Trips[next.TripId]).All(trip => trip.Block == run.Vehicle);

    private InputException Overlap(PlannedRun run, PlannedRun next) =>
        new(
            FeedPath,
            null,
            $"Vehicle {Wording.Quote(run.Vehicle)} cannot run both {Wording.Quote(run.Id)} ({SpanOf(run)}) and "
                + $"{Wording.Quote(next.Id)} ({SpanOf(next)}). GTFS forbids trips of one block to overlap.",
            "Give one of them to another vehicle; `simopt check` lists all such faults."
        );

    private InputException ListedTwice(List<PlannedRun> listed) =>
        new(
            FeedPath,
            null,
            "The plan's trips never all run on one date, and it gives trip "
                + $"{Wording.Quote(listed.Except(Runs).First().Id)} to several vehicles.",
            "Export one day's plan at a time."
        );
}
