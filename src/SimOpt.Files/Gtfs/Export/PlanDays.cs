namespace SimOpt.Files;

/// <summary>
/// Works out which days of a feed a plan is for. A plan names no date, but its trips all run on that date, and it
/// leaves none of their routes' or blocks' trips out.
/// </summary>
internal sealed class PlanDays
{
    private readonly Feed feed;
    private readonly List<DayType> types;
    private readonly List<IGrouping<string, FeedTrip>> planned;

    /// <summary>The trips that the plan does not hold, but for those of other modes.</summary>
    private readonly List<FeedTrip> others;

    /// <summary>Those of them that share a route or a block with a trip of the plan.</summary>
    private readonly List<FeedTrip> related;

    private readonly List<DayType> candidates;

    /// <summary>Finds the days that could be the plan's.</summary>
    /// <param name="feed">The feed.</param>
    /// <param name="types">Its day types.</param>
    /// <param name="trips">Its trips by id. A faulty feed gives an id a row for each of several services.</param>
    /// <param name="plannedIds">The plan's trips.</param>
    public PlanDays(Feed feed, List<DayType> types, ILookup<string, FeedTrip> trips, HashSet<string> plannedIds)
    {
        this.feed = feed;
        this.types = types;
        planned = [.. trips.Where(trip => plannedIds.Contains(trip.Key))];
        var routes = new FeedRoutes(feed, new GtfsOptions());
        var rows = planned.SelectMany(trip => trip).ToList();
        var modes = rows.Select(trip => routes.ModeOf(trip.Route)).ToHashSet();
        var routeIds = rows.Select(trip => trip.Route).ToHashSet();
        var blocks = rows.Select(trip => trip.Block).Where(block => block.Length > 0).ToHashSet();
        others =
        [
            .. trips
                .SelectMany(trip => trip)
                .Where(trip => !plannedIds.Contains(trip.Id) && modes.Contains(routes.ModeOf(trip.Route))),
        ];
        related = others.FindAll(trip => routeIds.Contains(trip.Route) || blocks.Contains(trip.Block));
        candidates = types.FindAll(type => planned.TrueForAll(trip => trip.Any(type.Runs)));
    }

    /// <summary>Whether the plan's trips never all run on one date, as in a table of a whole week's blocks.</summary>
    public bool SpansDays => candidates.Count == 0;

    /// <summary>
    /// The trips that the plan lacks on the day that it comes nearest to filling. If an import would leave them all
    /// out, the plan is for that whole day. Null if they outnumber the plan's own, so that it is plainly for a part.
    /// </summary>
    public List<FeedTrip>? Lacking()
    {
        var fewest = candidates.Select(type => Running(others, type)).MinBy(trips => trips.Count);
        return fewest?.Count <= planned.Count ? fewest : null;
    }

    /// <summary>The days on which the same buses run as on a date.</summary>
    /// <exception cref="InputException">A trip of the plan does not run on it.</exception>
    public List<DayType> Like(DateOnly date)
    {
        var type = types.Find(each => each.Includes(date));
        if (type is not null && candidates.Contains(type))
            return Alike(others, Running(others, type));
        var idle = planned.First(trip => type is null || !trip.Any(type.Runs));
        throw new InputException(
            feed.Path,
            null,
            Invariant($"The plan's trip {Wording.Quote(idle.Key)} does not run on {date:yyyy-MM-dd}."),
            "Give the date that the scenario was imported for, or none."
        );
    }

    /// <summary>The days that have the plan's trips and no others, but for those that it is known to lack.</summary>
    public List<DayType> OfWholePlan(List<FeedTrip> lacking) => Alike(others, lacking);

    /// <summary>
    /// For a plan of some routes: the days on which those routes, and its blocks, have the fewest other trips.
    /// </summary>
    public List<DayType> OfPartialPlan() =>
        Alike(related, candidates.Select(type => Running(related, type)).MinBy(trips => trips.Count)!);

    /// <summary>For a table of several days: every day on which one of its trips runs.</summary>
    /// <exception cref="InputException">It covers one of them in part, and so would cut that day's blocks.</exception>
    public List<DayType> OfSeveralDays()
    {
        var touched = types.FindAll(type => planned.Exists(trip => trip.Any(type.Runs)));
        if (related.Find(trip => touched.Exists(type => type.Runs(trip))) is not { } omitted)
            return touched;
        throw new InputException(
            feed.Path,
            null,
            "The plan's trips never all run on one date, and it leaves out others that run with them, such as "
                + $"{Wording.Quote(omitted.Id)}.",
            "Export one day's plan at a time, to the feed that its scenario was imported from."
        );
    }

    private List<FeedTrip> Running(List<FeedTrip> trips, DayType type)
    {
        feed.Cancellation.ThrowIfCancellationRequested();
        return trips.FindAll(type.Runs);
    }

    /// <summary>The candidates on which, of some trips, just the given ones run.</summary>
    private List<DayType> Alike(List<FeedTrip> trips, List<FeedTrip> running) =>
        candidates.FindAll(type => Running(trips, type).SequenceEqual(running));
}
