namespace SimOpt.Files;

/// <summary>
/// Decides how a feed's trips must change to have a plan's blocks on its days, and their own on all others.
/// </summary>
internal sealed class BlockExport
{
    private const string Mark = "simopt";

    private readonly Dictionary<string, int> runsOfVehicle;
    private readonly HashSet<string> plannedIds;
    private readonly HashSet<string> planServices;
    private readonly HashSet<string> otherDaysServices;
    private readonly Dictionary<string, string> blockOf = [];

    /// <summary>Works out the changes.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="expands">
    /// Whether each run of a planned trip in <c>frequencies.txt</c> becomes a trip of its own.
    /// </param>
    /// <exception cref="InputException">A trip to be expanded has no usable times.</exception>
    public BlockExport(FeedPlan plan, bool expands)
    {
        Plan = plan;
        runsOfVehicle = plan.Runs.CountBy(run => run.Vehicle).ToDictionary();
        plannedIds = [.. plan.Runs.Select(run => run.TripId)];
        planServices = [.. plan.Days.SelectMany(day => day.Services)];
        otherDaysServices = [.. plan.OtherDays.SelectMany(day => day.Services)];
        PlanService = UnusedMark();
        BlockPrefix = ChoosePrefix();

        var brokenLinks = plan.Links.Where(link => BindsPlan(link) && !plan.Succeeds(link.From, link.To)).ToList();
        BrokenLinks = brokenLinks.Count;
        var unlinked = brokenLinks.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        foreach (var trip in plan.Runs.GroupBy(run => run.TripId))
        {
            if (expands && plan.Frequencies.Repeats(trip.Key))
                Expand(trip.Key, [.. trip]);
            else
                Reblock(trip.Key, [.. trip], losesLink: unlinked.Contains(trip.Key));
        }
    }

    public FeedPlan Plan { get; }

    /// <summary>The new <c>block_id</c> of each trip or run that gets one, by the plan's id for it.</summary>
    public IReadOnlyDictionary<string, string> BlockOf => blockOf;

    /// <summary>What each trip that changes becomes, by its id.</summary>
    public Dictionary<string, TripVersion[]> Versions { get; } = [];

    /// <summary>The id of a new service that runs on the plan's days. Every other new id ends in it.</summary>
    public string PlanService { get; }

    /// <summary>
    /// What stands before each vehicle's name to keep it apart from the feed's other blocks; usually nothing.
    /// </summary>
    public string BlockPrefix { get; }

    /// <summary>Trips of the feed that the plan does not hold.</summary>
    public int OtherTrips => Plan.Trips.Count - plannedIds.Count;

    /// <summary>Those of them that stay in a block from which the plan takes trips, on the plan's days.</summary>
    public int StrandedTrips
    {
        get
        {
            var leftBlocks = Versions.Keys.SelectMany(id => Plan.Trips[id]).Select(trip => trip.Block).ToHashSet();
            return Unplanned.Count(trip =>
                trip.Block.Length > 0 && leftBlocks.Contains(trip.Block) && planServices.Contains(trip.Service)
            );
        }
    }

    /// <summary>Runs left without a block because they share one row of <c>trips.txt</c>.</summary>
    public int HeadwayRuns { get; private set; }

    /// <summary>Trips given by headway that are replaced by their runs.</summary>
    public int ExpandedTrips { get; private set; }

    /// <summary>Links of <c>transfers.txt</c> that the plan does not keep. They would win over its blocks.</summary>
    public int BrokenLinks { get; }

    /// <summary>The ids of the trips that get one version for the plan's days and one for the others.</summary>
    public IEnumerable<string> SplitTrips => Versions.Where(trip => trip.Value[0].IsSplit).Select(trip => trip.Key);

    private IEnumerable<FeedTrip> Unplanned =>
        Plan.Trips.Where(trip => !plannedIds.Contains(trip.Key)).SelectMany(trip => trip);

    /// <summary>The service that has just the other days of one; null if it has none.</summary>
    public string? OtherDaysOf(string service)
    {
        if (!planServices.Contains(service))
            return service;
        return otherDaysServices.Contains(service) ? Marked(service) : null;
    }

    /// <summary>The id of a copy of something that has the given one.</summary>
    public string Marked(string id) => $"{id}-{PlanService}";

    /// <summary>Whether a link, between these versions of its trips, would contradict the plan on its days.</summary>
    public bool Contradicts(TripLink link, TripVersion from, TripVersion to) =>
        from.PlanId is not null && to.PlanId is not null && BindsPlan(link) && !Plan.Succeeds(from.PlanId, to.PlanId);

    private bool BindsPlan(TripLink link) =>
        (plannedIds.Contains(link.From) || plannedIds.Contains(link.To))
        && RunsOn(planServices, link.From)
        && RunsOn(planServices, link.To);

    private bool RunsOn(HashSet<string> services, string trip) =>
        Plan.Trips[trip].Any(row => services.Contains(row.Service));

    /// <summary>A word that no id of the feed ends in, though it may come from an earlier export.</summary>
    private string UnusedMark()
    {
        var rows = Plan.Trips.SelectMany(trip => trip);
        var ids = rows.SelectMany(trip => new[] { trip.Id, trip.Service }).Concat(Plan.Calendar.Services).ToList();
        var mark = Mark;
        for (var number = 2; ids.Exists(id => id.EndsWith(mark, StringComparison.Ordinal)); number++)
            mark = Invariant($"{Mark}{number}");
        return mark;
    }

    /// <summary>
    /// GTFS joins the trips of a day that share a <c>block_id</c>, so no new block may take one that stays.
    /// </summary>
    private string ChoosePrefix()
    {
        var staying = Unplanned.Select(trip => trip.Block).ToHashSet();
        var moved = Plan.Runs.Where(run => Plan.Trips[run.TripId].Any(trip => trip.Block != run.Vehicle));
        if (!moved.Any(run => staying.Contains(run.Vehicle)))
            return "";
        var prefix = $"{Mark}-";
        for (var number = 2; Plan.Runs.Any(run => staying.Contains(prefix + run.Vehicle)); number++)
            prefix = Invariant($"{Mark}{number}-");
        return prefix;
    }

    /// <summary>The vehicle that an import makes up for a trip with no block stays no block.</summary>
    private string NewBlock(PlannedRun run) =>
        run.Vehicle == FeedRun.OwnVehicle(run.Id) && runsOfVehicle[run.Vehicle] == 1 ? "" : BlockPrefix + run.Vehicle;

    /// <summary>
    /// Keeps a trip as one row. If it is given by headway, only a vehicle that has all its runs can be named.
    /// </summary>
    private void Reblock(string id, List<PlannedRun> runs, bool losesLink)
    {
        var hasOneVehicle =
            runs.TrueForAll(run => run.Vehicle == runs[0].Vehicle)
            && runs.Count == Plan.Frequencies.Runs(id, 0).Count();
        var block = hasOneVehicle ? NewBlock(runs[0]) : "";
        if (!hasOneVehicle)
            HeadwayRuns += runs.Count;
        if (block.Length > 0)
            runs.ForEach(run => blockOf[run.Id] = block);
        if (losesLink || Plan.Trips[id].Any(trip => trip.Block != block))
            Replace(id, [new TripVersion(id, PlanId: id) { Block = block }]);
    }

    private void Expand(string id, List<PlannedRun> runs)
    {
        if (!Plan.Journeys.TryGetValue(id, out var journey))
        {
            throw new InputException(
                Plan.FeedPath,
                null,
                $"Trip {Wording.Quote(id)} has no usable stop times, from which those of its runs would follow.",
                "Mend stop_times.txt, or do not expand the runs."
            );
        }

        ExpandedTrips++;
        foreach (var run in runs.Where(run => NewBlock(run).Length > 0))
            blockOf[run.Id] = NewBlock(run);
        var expanded = Plan
            .Frequencies.Runs(id, journey.Departure)
            .Select(run => new TripVersion(run.Id, PlanId: run.Id)
            {
                Block = blockOf.GetValueOrDefault(run.Id, ""),
                Shift = run.Departure - journey.Departure,
            });
        Replace(id, [.. expanded]);
    }

    /// <summary>
    /// On other days the trip goes on under its own id, so that nothing which names it there has to change.
    /// </summary>
    private void Replace(string id, TripVersion[] planned)
    {
        if (!RunsOn(otherDaysServices, id))
        {
            Versions[id] = planned;
            return;
        }

        var copies = planned.Select(version => version with { Id = Marked(version.Id), IsSplit = true });
        Versions[id] = [new TripVersion(id, PlanId: null) { IsSplit = true }, .. copies];
    }
}
