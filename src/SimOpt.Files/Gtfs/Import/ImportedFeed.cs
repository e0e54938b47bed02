namespace SimOpt.Files;

/// <summary>One service day of a feed, or the days of its usual week, with all that their scenarios need.</summary>
internal sealed class ImportedFeed
{
    /// <summary>How often a day may turn out to lie in two timetables before it is taken all the same.</summary>
    private const int MostDatesPassedOver = 3;

    private ImportedFeed(FeedDay usual, IReadOnlyList<(string Kind, FeedDay Read)> days, GtfsOptions options)
    {
        (Path, Inputs, Options) = (usual.Path, usual.Inputs, options);
        Week = usual.Week;
        var log = days[0].Read.Log;
        Network = new ImportedNetwork([.. days.Select(day => day.Read.Day)], options, log);
        Days =
        [
            .. days.Select(day => new ImportedDay(day.Kind, day.Read.Day, day.Read.Log, Network, options.Cancellation)),
        ];
        if (Network.Fleet.Note is { } enlargement)
            log.Notes.Add(enlargement);
    }

    public string Path { get; }

    public IReadOnlyList<string> Inputs { get; }

    public GtfsOptions Options { get; }

    public ImportedNetwork Network { get; }

    /// <summary>The one day; or of a weekday, a Saturday and a Sunday those that have service, in that order.</summary>
    public IReadOnlyList<ImportedDay> Days { get; }

    /// <summary>The only day, or the first of a week.</summary>
    public ImportedDay Day => Days[0];

    /// <summary>Null unless a week was asked for.</summary>
    public UsualWeek? Week { get; }

    /// <summary>The agencies' names, or else the feed's.</summary>
    public string Name =>
        Day.Service.Agencies is { Count: 1 or 2 } agencies
            ? string.Join(" and ", agencies)
            : System.IO.Path.GetFileNameWithoutExtension(Path.TrimEnd('/', '\\'));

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

        var usual = ReadDay(path, options);
        if (usual.Week is not { } week)
            return new ImportedFeed(usual, [("", usual)], options);

        FeedDay On(DateOnly? date) =>
            date == usual.Day.Date ? usual : ReadDay(path, options with { Date = date, Week = false });
        return new ImportedFeed(usual, [.. week.Days.Select(day => (day.Kind, On(day.Date)))], options);
    }

    public string NameOf(ImportedDay day) =>
        day.Service.Date is { } date ? Invariant($"{Name}, {date:yyyy-MM-dd}") : Name;

    private static FeedDay ReadDay(string path, GtfsOptions options)
    {
        // Only a day's runs show that it lies in two timetables. The feed is then read afresh, with an empty log.
        var versions = new HashSet<(string, string)>();
        for (var passedOver = 0; ; passedOver++)
        {
            using var feed = Feed.Open(path, options.Encoding, options.Cancellation);
            var reader = new ServiceDayReader(feed, options);
            var day = reader.Read(versions);
            if (
                options.Date is not null
                || passedOver == MostDatesPassedOver
                || versions.IsSupersetOf(day.Doubles.Versions)
            )
            {
                var week = options.Week ? reader.WeekAround(day.Date) : null;
                return new FeedDay(feed.Path, [.. feed.Inputs.Select(System.IO.Path.GetFullPath)], day, feed.Log, week);
            }

            versions.UnionWith(day.Doubles.Versions);
        }
    }

    /// <summary>What one reading of the feed gave.</summary>
    private sealed record FeedDay(
        string Path,
        IReadOnlyList<string> Inputs,
        ServiceDay Day,
        FeedLog Log,
        UsualWeek? Week
    );
}
