using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A scenario made from a GTFS feed. It prints what was taken, left out and assumed.</summary>
public sealed class GtfsImport
{
    private readonly ImportedFeed feed;
    private Scenario? scenario;

    internal GtfsImport(ImportedFeed feed) => this.feed = feed;

    /// <summary>The service day; null if the feed has no calendar and none was asked for.</summary>
    public DateOnly? Date => feed.Day.Date;

    /// <summary>The scenario, exactly as its saved files give it.</summary>
    public Scenario Scenario => scenario ??= ReadBack();

    /// <summary>The most trips under way at once, which no fleet can be below.</summary>
    public int PeakTrips => feed.PeakTrips;

    /// <summary>The number of the agency's blocks, without any that lack a trip; 0 if the feed has none.</summary>
    public int Blocks => feed.Blocks.Count;

    /// <summary>The most of those blocks that are open at once, which is about the agency's fleet.</summary>
    public int PeakBlocks => feed.PeakBlocks;

    /// <summary>How many trips and rows were left out, by the reason.</summary>
    public IReadOnlyDictionary<string, int> Skipped =>
        feed.Log.Skipped.ToDictionary(count => count.What, count => count.Count);

    private double Km => feed.Day.Runs.Sum(run => run.Km);

    private double Hours => feed.Day.Runs.Sum(run => run.Span.Duration.TotalHours);

    /// <summary>
    /// Writes <c>scenario.yaml</c>, its tables, <c>places.csv</c> and, if the feed has blocks, <c>blocks.csv</c>.
    /// </summary>
    /// <exception cref="InputException">
    /// The folder cannot be written, or a file that you wrote or changed would be overwritten.
    /// </exception>
    public void Save(string folder)
    {
        var output = new OutputFolder(folder, feed.Inputs, OutputKind.Inputs);
        new ImportedFiles(feed, output).Write();
        output.Commit();
    }

    /// <summary>The figures and counts of the summary, as JSON.</summary>
    public string ToJson() =>
        JsonFile.Write(
            new Summary(
                feed.Name,
                Date,
                feed.Day.Runs.Count,
                Math.Round(Km, 1),
                Math.Round(Hours, 1),
                PeakTrips,
                Blocks,
                PeakBlocks,
                feed.Places.All.Count,
                [.. feed.Depots.Select(place => place.Id)],
                [.. feed.ChargingSites.Select(place => place.Id)],
                feed.Log.Skipped,
                feed.Log.Mended,
                feed.Log.Notes
            )
        );

    /// <summary>The summary as plain text.</summary>
    public override string ToString()
    {
        var trips = Show.Count(feed.Day.Runs.Count, "trip");
        var headline = $"{feed.Name}: {trips}, {Show.Number(Km, 0)} km, {Show.Number(Hours, 1)} hours.";
        var depots = Sites("depot", feed.Depots, feed.Options.Depots.Count > 0);
        var chargingSites = Sites("charging site", feed.ChargingSites, feed.Options.ChargingSites is not null);
        var endStops = Show.Count(feed.Places.All.Sum(place => place.Stops.Count), "end stop");
        return new Verdict(Tone.Neutral, headline)
        {
            Points =
            [
                .. feed.Log.Notes,
                $"{depots} {chargingSites}",
                "The bus, the chargers, the prices and the deadheads are assumed; scenario.yaml marks each.",
            ],
            Figures =
            [
                new("Peak trips", Show.Number(PeakTrips, 0), "no fleet can be smaller"),
                new("Agency's blocks", Show.Number(Blocks, 0), BlocksRemark()),
                new("Places", Show.Number(feed.Places.All.Count, 0), $"from {endStops}"),
            ],
            Tables = [.. Counts("Left out", feed.Log.Skipped), .. Counts("Mended", feed.Log.Mended)],
        }.ToText();
    }

    /// <summary>A table of the counts, if there are any.</summary>
    private static TextTable[] Counts(string title, IReadOnlyList<FeedCount> counts)
    {
        if (counts.Count == 0)
            return [];
        var table = new TextTable(title, "Count", "The first");
        return [table.Rows(counts, count => [count.What, Show.Number(count.Count, 0), Wording.Quote(count.Example)])];
    }

    private static string Sites(string kind, IReadOnlyList<Place> sites, bool areGiven)
    {
        if (sites.Count == 0)
            return $"No {kind}s.";
        var origin = areGiven ? "Given" : "Proposed";
        var kinds = sites.Count > 1 ? $"{kind}s" : kind;
        return $"{origin} {kinds}: {Show.List(sites.Select(site => site.Id))}.";
    }

    private string BlocksRemark()
    {
        if (Blocks > 0)
            return $"at most {Show.Number(PeakBlocks, 0)} open at once";
        return feed.Day.CutBlocks.Count > 0 ? "none is whole" : "the feed has none";
    }

    private Scenario ReadBack()
    {
        using var folder = new TemporaryFolder();
        Save(folder.Path);
        var source = new ScenarioSource(feed.Path, feed.Inputs, []) { Notes = feed.Log.Notes };
        return ScenarioReader.Read(folder.Path, []) with { Source = source };
    }

    private sealed record Summary(
        string Name,
        DateOnly? Date,
        int Trips,
        double Km,
        double Hours,
        int PeakTrips,
        int Blocks,
        int PeakBlocks,
        int Places,
        string[] Depots,
        string[] ChargingSites,
        IReadOnlyList<FeedCount> Skipped,
        IReadOnlyList<FeedCount> Mended,
        IReadOnlyList<string> Notes
    );
}
