namespace SimOpt.Files;

/// <summary>One service day of a feed, with all that a scenario needs beside it.</summary>
internal sealed class ImportedFeed
{
    private ImportedFeed(Feed feed, GtfsOptions options)
    {
        (Path, Options, Log, Inputs) = (
            feed.Path,
            options,
            feed.Log,
            [.. feed.Inputs.Select(System.IO.Path.GetFullPath)]
        );
        Day = ServiceDay.Read(feed, options);
        Places = new Places(Day, options.MergeMetres);
        Depots =
            options.Depots.Count == 0
                ? SiteProposal.Depots(Places.All)
                : [.. options.Depots.Select(text => Places.Resolve(text, "depot")).Distinct()];
        ChargingSites = options.ChargingSites is { } named
            ? [.. named.Select(text => Places.Resolve(text, "charging site")).Except(Depots)]
            : SiteProposal.ChargingSites(Places.All, Depots, Day.Runs.Count);
        Deadheads = DeadheadEstimates.Table(Places, [.. Depots, .. ChargingSites], Day.Runs, Log);
        Fleet = AssumedFleet.For(Day.Runs, Places, Depots);
        Blocks = [.. Day.Runs.Where(run => run.Block is not null).GroupBy(run => run.Block!)];
        foreach (var run in Day.Runs.Where(run => Blocks.Count > 0 && run.Block is null))
            Log.Mend("trips with no block, each given a vehicle of its own in blocks.csv", run.Id);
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

    /// <summary>The agency's blocks, each in order of departure.</summary>
    public IReadOnlyList<IGrouping<string, FeedRun>> Blocks { get; }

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
        using var feed = Feed.Open(path, options.Encoding);
        return new ImportedFeed(feed, options);
    }

    /// <summary>The files of the scenario folder, by name.</summary>
    public IEnumerable<(string Name, string Text)> Files()
    {
        yield return (ScenarioReader.FileName, ImportedYaml.Write(this));
        yield return (
            "trips.csv",
            CsvText.Write(
                ["trip_id", "line", "from", "to", "departure", "arrival", "distance_km"],
                Day.Runs.Select(run =>
                    new object?[]
                    {
                        run.Id,
                        run.Line,
                        Places[run.First].Id,
                        Places[run.Last].Id,
                        run.Span.From,
                        run.Span.To,
                        Math.Round(run.Km, 3),
                    }
                )
            )
        );
        yield return (
            "deadheads.csv",
            CsvText.Write(
                ["from", "to", "minutes", "distance_km"],
                Deadheads.Select(row => new object?[] { row.From, row.To, row.Minutes, row.DistanceKm })
            )
        );
        yield return (
            "places.csv",
            CsvText.Write(
                ["place", "latitude", "longitude", "trip_ends", "stop_ids"],
                Places.All.Select(place =>
                    new object?[]
                    {
                        place.Id,
                        place.Position.Latitude,
                        place.Position.Longitude,
                        place.TripEnds,
                        place.StopIds,
                    }
                )
            )
        );
        if (Blocks.Count > 0)
        {
            yield return (
                BlockTable.FileName,
                CsvText.Write(
                    ["vehicle", "trip_id"],
                    Day.Runs.GroupBy(run => run.Block ?? $"no-block-{run.Id}")
                        .SelectMany(block => block.Select(run => new object?[] { block.Key, run.Id }))
                )
            );
        }
    }
}
