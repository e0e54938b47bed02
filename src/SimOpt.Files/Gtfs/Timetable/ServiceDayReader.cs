namespace SimOpt.Files;

/// <summary>Reads one day of a feed: chooses its trips, measures them, and puts them in the agency's blocks.</summary>
internal sealed class ServiceDayReader(Feed feed, GtfsOptions options)
{
    private readonly FeedRoutes routes = new(feed, options);
    private readonly FeedCalendar calendar = new(feed);
    private readonly Frequencies frequencies = new(feed);
    private readonly List<FeedTrip> allTrips = FeedTrip.ReadAll(feed);
    private readonly List<TripLink> links = TripLink.ReadAll(feed);

    /// <summary>Reads the day that the options name, or else a usual one.</summary>
    /// <param name="versions">Pairs of services that are known to be versions of one timetable.</param>
    /// <exception cref="InputException">
    /// The feed lacks a file or column that it needs, or has no such trips.
    /// </exception>
    public ServiceDay Read(IReadOnlyCollection<(string, string)> versions)
    {
        var date = new DateChoice(feed, calendar, ChosenServices()).Choose(options.Date, versions);
        var running = Running(date ?? default);
        var withMates = new BlockMates(running, links, routes).With(running.Where(IsChosen));
        var trips = running.FindAll(trip => IsChosen(trip) || (!options.CutBlocks && withMates.Contains(trip)));
        RequireWithinLimit(trips);

        var stops = FeedStop.ReadAll(feed);
        var calls = StopTimes.Read(feed, trips, stops);
        var usable = InBlocks(Journeys.From(feed, trips, calls), date);
        var runs = KeepChosenBlocks(usable);
        CountLeftOut(date ?? default, runs);
        if (runs.Count == 0)
        {
            var reasons = feed.Log.Skipped.Select(count => KeyValuePair.Create(count.What, count.Count));
            throw NoTrips(reasons, "Check the feed's stop_times.txt and stops.txt.");
        }

        // A trip with fewer than two calls goes nowhere, so that its block is whole without it.
        var missing = withMates
            .Except(usable.Select(run => run.Trip).Where(trip => !frequencies.LacksRuns(trip.Id)))
            .Where(trip => !calls.TryGetValue(trip.Id, out var own) || own.Count >= 2);
        var agencies = runs.Select(run => run.Trip).Where(IsChosen).Select(trip => routes.AgencyOf(trip.Route));
        return new ServiceDay(
            date,
            [.. agencies.OfType<string>().Where(name => name.Length > 0).Distinct()],
            runs,
            stops,
            BlocksThatLack([.. missing], runs),
            new DoubledRuns(runs)
        );
    }

    /// <summary>The usual week of the timetable that a date belongs to.</summary>
    public UsualWeek WeekAround(DateOnly? date) =>
        new WeekChoice(feed, calendar, ChosenServices()).Around(date) with
        {
            TimeZone = ReadTimeZone(),
        };

    private bool IsChosen(FeedTrip trip) => routes.Exclusion(trip.Route) is null;

    /// <summary>GTFS gives all the agencies of a feed one zone.</summary>
    private string? ReadTimeZone()
    {
        using var table = feed.OpenTable("agency.txt");
        if (table?.Next() != true || table.Text(table.Find("agency_timezone")) is not { Length: > 0 } name)
            return null;
        try
        {
            _ = new LocalZone(name);
            return name;
        }
        catch (InputException)
        {
            feed.Log.Notes.Add($"The time zone {Wording.Quote(name)} is unknown, so the year's clocks never change.");
            return null;
        }
    }

    private List<Service> ChosenServices()
    {
        Dictionary<string, long> RunsByLine(IEnumerable<FeedTrip> trips) =>
            trips
                .AggregateBy(trip => routes.LineOf(trip.Route), 0L, (runs, trip) => runs + frequencies.Count(trip.Id))
                .ToDictionary();

        var services = allTrips
            .Where(IsChosen)
            .GroupBy(trip => trip.Service, (id, trips) => new Service(id, RunsByLine(trips)))
            .ToList();
        return services.Count > 0
            ? services
            : throw NoTrips(
                allTrips.CountBy(trip => routes.Exclusion(trip.Route)!),
                "Check the filters; --route-type takes other modes than buses."
            );
    }

    /// <summary>The trips of every route that run on a date.</summary>
    private List<FeedTrip> Running(DateOnly date) =>
        [.. allTrips.Where(trip => calendar.Runs(trip.Service, date)).DistinctBy(trip => trip.Id)];

    private void RequireWithinLimit(List<FeedTrip> trips)
    {
        if (trips.Sum(trip => frequencies.Count(trip.Id)) <= Limits.FeedTrips)
            return;
        throw new InputException(
            feed.Path,
            null,
            Invariant($"The day has more than the limit of {Limits.FeedTrips:N0} trips."),
            "Choose with --agency or --route."
        );
    }

    private List<FeedRun> InBlocks(List<Journey> journeys, DateOnly? date)
    {
        bool RunsNextDay(FeedTrip trip) =>
            date is not { } today || (today < DateOnly.MaxValue && calendar.Runs(trip.Service, today.AddDays(1)));

        var runs = TripLengths
            .Measure(feed, routes, journeys)
            .SelectMany(trip => RunsOf(trip.Journey, trip.Km))
            .DistinctBy(run => run.Id);
        var repaired = BlockRepairs.Apply([.. runs], routes, feed.Log);
        return AgencyBlocks.Assign(LinkedChains.Build(repaired, links, RunsNextDay, feed.Log), feed);
    }

    private IEnumerable<FeedRun> RunsOf(Journey journey, double km)
    {
        var trip = journey.Trip;
        foreach (var (id, departure) in frequencies.Runs(trip.Id, journey.Departure))
        {
            var span = new ClockSpan(new ClockTime(departure), new ClockTime(departure + journey.Seconds));
            yield return new FeedRun(id, trip, routes.LineOf(trip.Route), journey.First, journey.Last, span, km);
        }
    }

    /// <summary>The chosen runs, and the others that their vehicles turn out to work.</summary>
    private List<FeedRun> KeepChosenBlocks(List<FeedRun> runs)
    {
        var blocks = runs.Where(run => IsChosen(run.Trip)).Select(run => run.Block).OfType<string>().ToHashSet();
        return runs.FindAll(run => IsChosen(run.Trip) || (run.Block is not null && blocks.Contains(run.Block)));
    }

    private void CountLeftOut(DateOnly date, List<FeedRun> runs)
    {
        var imported = runs.Select(run => run.Trip).ToHashSet();
        var seen = new HashSet<string>();
        foreach (var trip in allTrips)
        {
            if (!calendar.Runs(trip.Service, date))
                feed.Log.Skip("trips of other days", trip.Id);
            else if (!seen.Add(trip.Id))
                feed.Log.Skip("repeated rows of trips.txt", trip.Id);
            else if (!IsChosen(trip) && imported.Contains(trip))
                feed.Log.Mend("trips of other routes, added to keep their blocks whole (see --cut-blocks)", trip.Id);
            else if (routes.Exclusion(trip.Route) is { } reason)
                feed.Log.Skip(reason, trip.Id);
        }

        var known = allTrips.Select(trip => trip.Id).ToHashSet();
        foreach (var link in links.Where(link => !known.Contains(link.From) || !known.Contains(link.To)))
            feed.Log.Skip("links that name a trip which trips.txt lacks", $"{link.From} to {link.To}");
    }

    private HashSet<string> BlocksThatLack(List<FeedTrip> missing, List<FeedRun> runs)
    {
        var missingIds = missing.Select(trip => trip.Id).ToHashSet();
        var feedBlocks = missing.Select(trip => trip.Block).Where(block => block.Length > 0).ToHashSet();
        var linkedIds = links
            .Where(link => missingIds.Contains(link.From) || missingIds.Contains(link.To))
            .SelectMany(link => new[] { link.From, link.To })
            .ToHashSet();
        var cut = runs.Where(run => feedBlocks.Contains(run.Trip.Block) || linkedIds.Contains(run.Trip.Id));
        return [.. cut.Select(run => run.Vehicle)];
    }

    private InputException NoTrips(IEnumerable<KeyValuePair<string, int>> reasons, string remedy)
    {
        var counts = reasons.Select(reason => Invariant($"{reason.Key}: {reason.Value:N0}")).DefaultIfEmpty("no trips");
        return new(feed.Path, null, $"No bus trips are left to import. The feed has {Wording.List(counts)}.", remedy);
    }
}
