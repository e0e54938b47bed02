namespace SimOpt.Files;

/// <summary>The bus trips that a feed runs on one date.</summary>
/// <param name="Date">The date; null if the feed has no calendar and none was asked for.</param>
/// <param name="Agencies">The names of the agencies that run them.</param>
/// <param name="Runs">The runs, in order of departure.</param>
/// <param name="Stops">Every stop of the feed that has a position, by id.</param>
internal sealed record ServiceDay(
    DateOnly? Date,
    IReadOnlyList<string> Agencies,
    IReadOnlyList<FeedRun> Runs,
    Dictionary<string, FeedStop> Stops
)
{
    /// <exception cref="InputException">
    /// The feed lacks a file or column that it needs, or has no such trips.
    /// </exception>
    public static ServiceDay Read(Feed feed, GtfsOptions options)
    {
        var (routes, calendar, frequencies) = (
            new FeedRoutes(feed, options),
            new FeedCalendar(feed),
            new Frequencies(feed)
        );
        var all = FeedTrip.ReadAll(feed);
        var date = ChooseDate(feed, options, calendar, all, routes, frequencies);
        var (trips, ids) = (new List<FeedTrip>(), new HashSet<string>());
        foreach (var trip in all)
        {
            var exclusion = !calendar.Runs(trip.Service, date ?? default)
                ? "trips of other days"
                : routes.Exclusion(trip.Route) ?? (ids.Add(trip.Id) ? null : "repeated rows of trips.txt");
            if (exclusion is null)
                trips.Add(trip);
            else
                feed.Log.Skip(exclusion, trip.Id);
        }

        if (trips.Sum(trip => (long)frequencies.Count(trip.Id)) > Limits.FeedTrips)
            throw new InputException(
                feed.Path,
                null,
                Invariant($"The day has more than the limit of {Limits.FeedTrips:N0} trips."),
                "Choose with --agency or --route."
            );

        var stops = FeedStop.ReadAll(feed);
        var journeys = Journeys.From(feed, trips, StopTimes.Read(feed, trips, stops));
        var runs = TripLengths
            .Measure(feed, routes, journeys)
            .SelectMany(trip => Expand(trip.Journey, trip.Km, routes, frequencies))
            .DistinctBy(run => run.Id)
            .OrderBy(run => (run.Span.From, run.Span.To))
            .ToList();
        if (runs.Count == 0)
            throw NoTrips(
                feed,
                feed.Log.Skipped.Select(count => Invariant($"{count.What}: {count.Count:N0}")),
                "Check the feed's stop_times.txt and stops.txt."
            );
        var agencies = trips
            .Select(trip => routes.AgencyOf(trip.Route))
            .OfType<string>()
            .Where(name => name.Length > 0)
            .Distinct();
        return new ServiceDay(date, [.. agencies], runs, stops);
    }

    /// <summary>The most runs under way at once, which no fleet can be below.</summary>
    public static int Peak(IEnumerable<ClockSpan> spans)
    {
        var underWay = 0;
        return spans
            .SelectMany(span => new[] { (span.From, Step: 1), (span.To, Step: -1) })
            .Order()
            .Select(change => underWay += change.Step)
            .DefaultIfEmpty()
            .Max();
    }

    private static DateOnly? ChooseDate(
        Feed feed,
        GtfsOptions options,
        FeedCalendar calendar,
        List<FeedTrip> all,
        FeedRoutes routes,
        Frequencies frequencies
    )
    {
        var kept = all.Where(trip => routes.Exclusion(trip.Route) is null)
            .AggregateBy(
                trip => trip.Service,
                0,
                (runs, trip) => Math.Min(Limits.FeedTrips + 1, runs + frequencies.Count(trip.Id))
            )
            .ToList();
        if (kept.Count == 0)
        {
            throw NoTrips(
                feed,
                all.CountBy(trip => routes.Exclusion(trip.Route)!)
                    .Select(count => Invariant($"{count.Key}: {count.Value:N0}")),
                "Check the filters; --route-type takes other modes than buses."
            );
        }

        if (calendar.IsEmpty)
        {
            feed.Log.Notes.Add("The feed has no calendar, so all its trips are taken to run on the one day.");
            return options.Date;
        }

        if (options.Date is { } asked && kept.Exists(service => calendar.Runs(service.Key, asked)))
            return asked;
        var busiest = calendar.Busiest(kept)
            ?? throw new InputException(
                feed.Path,
                null,
                "The calendar runs none of these trips on any date.",
                "Check that its service_ids match those of trips.txt."
            );
        if (options.Date is not null)
        {
            throw new InputException(
                feed.Path,
                null,
                Invariant(
                    $"None of these trips runs on {options.Date:yyyy-MM-dd}; the calendar reaches {calendar.Span()}."
                ),
                Invariant($"Choose another date, such as {busiest:yyyy-MM-dd}, or give none.")
            );
        }

        var kind = busiest.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? "day" : "weekday";
        feed.Log.Notes.Add(
            Invariant(
                $"No date was given, so the busiest {kind} was taken: {busiest:dddd yyyy-MM-dd}. The calendar reaches {calendar.Span()}."
            )
        );
        return busiest;
    }

    private static IEnumerable<FeedRun> Expand(Journey journey, double km, FeedRoutes routes, Frequencies frequencies)
    {
        var trip = journey.Trip;
        FeedRun Run(string id, string? block, int departure)
        {
            var span = new ClockSpan(
                new ClockTime(departure),
                new ClockTime(departure + journey.Arrival - journey.Departure)
            );
            return new FeedRun(id, routes.LineOf(trip.Route), block, journey.First, journey.Last, span, km);
        }

        // The runs of one trip overlap, so they cannot share its block.
        return frequencies.Repeats(trip.Id)
            ? frequencies
                .Departures(trip.Id)
                .Select(departure => Run(Frequencies.RunId(trip.Id, departure), null, departure))
            : [Run(trip.Id, trip.Block.Length > 0 ? trip.Block : null, journey.Departure)];
    }

    private static InputException NoTrips(Feed feed, IEnumerable<string> reasons, string remedy) =>
        new(
            feed.Path,
            null,
            $"No bus trips are left to import. The feed has {Wording.List(reasons.DefaultIfEmpty("no trips"))}.",
            remedy
        );
}
