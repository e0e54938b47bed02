using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// A scenario made from a GTFS feed, or those of a week. It prints what was taken, left out and assumed. For a week,
/// the properties describe the first day type that has service, which is the weekday as a rule.
/// </summary>
public sealed class GtfsImport
{
    private readonly ImportedFeed feed;
    private Scenario? scenario;

    internal GtfsImport(ImportedFeed feed) => this.feed = feed;

    /// <summary>The service day; null if the feed has no calendar and none was asked for.</summary>
    public DateOnly? Date => feed.Day.Service.Date;

    /// <summary>The scenario, exactly as its saved files give it.</summary>
    public Scenario Scenario => scenario ??= ReadBack();

    /// <summary>The most trips under way at once, which no fleet can be below.</summary>
    public int PeakTrips => feed.Day.PeakTrips;

    /// <summary>The number of the agency's blocks, without any that lack a trip; 0 if the feed has none.</summary>
    public int Blocks => feed.Day.Blocks.Count;

    /// <summary>The most of those blocks that are open at once, which is about the agency's fleet.</summary>
    public int PeakBlocks => feed.Day.PeakBlocks;

    /// <summary>How many trips and rows were left out, by the reason.</summary>
    public IReadOnlyDictionary<string, int> Skipped =>
        feed.Day.Log.Skipped.ToDictionary(count => count.What, count => count.Count);

    private ImportedNetwork Network => feed.Network;

    /// <summary>
    /// Writes <c>scenario.yaml</c>, its tables, <c>places.csv</c> and, if the feed has blocks, <c>blocks.csv</c>.
    /// A week has these in a subfolder for each day type, and a <c>year.yaml</c>.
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
    public string ToJson()
    {
        var summary = JsonNode.Parse(JsonFile.Write(SummaryOf(feed.Day)))!.AsObject();
        if (feed.Week is { } week)
        {
            summary["year"] = week.Year;
            summary["days"] = new JsonObject(
                feed.Days.Select(day => KeyValuePair.Create(day.Kind, JsonNode.Parse(JsonFile.Write(SummaryOf(day)))))
            );
            summary["holidays"] = new JsonObject(
                week.Holidays.Select(holiday =>
                    KeyValuePair.Create(
                        Invariant($"{holiday.Date:yyyy-MM-dd}"),
                        (JsonNode?)(holiday.Kind ?? YearOutline.NoService)
                    )
                )
            );
        }

        return summary.ToJsonString(JsonFile.Options) + "\n";
    }

    /// <summary>The summary as plain text.</summary>
    public override string ToString() => (feed.Week is { } week ? OfWeek(week) : OfDay(feed.Day)).ToText();

    private Verdict OfDay(ImportedDay day)
    {
        var trips = Show.Count(day.Runs.Count, "trip");
        var headline = $"{feed.NameOf(day)}: {trips}, {Show.Number(day.Km, 0)} km, {Show.Number(day.Hours, 1)} hours.";
        return new Verdict(Tone.Neutral, headline)
        {
            Points = [.. day.Log.Notes, .. Assumptions()],
            Figures =
            [
                new("Peak trips", Show.Number(PeakTrips, 0), "no fleet can be smaller"),
                new("Agency's blocks", Show.Number(Blocks, 0), BlocksRemark()),
                PlacesFigure(),
            ],
            Tables = [.. Counts("Left out", day.Log.Skipped), .. Counts("Mended", day.Log.Mended)],
        };
    }

    private Verdict OfWeek(UsualWeek week)
    {
        var days = new TextTable("Day type", "Date", "Trips", "km", "Hours", "Peak trips", "Agency's blocks").Rows(
            feed.Days,
            day =>
                [
                    day.Kind,
                    Invariant($"{day.Service.Date:yyyy-MM-dd}"),
                    Show.Number(day.Runs.Count, 0),
                    Show.Number(day.Km, 0),
                    Show.Number(day.Hours, 1),
                    Show.Number(day.PeakTrips, 0),
                    Show.Number(day.Blocks.Count, 0),
                ]
        );
        var notes = feed
            .Days.SelectMany(day => day.Log.Notes.Select(note => (day.Kind, Text: note)))
            .DistinctBy(note => note.Text)
            .Select(note => note.Kind == feed.Day.Kind ? note.Text : $"For the {note.Kind}: {note.Text}");
        var counts = feed.Days.SelectMany(day =>
            Counts($"Left out of the {day.Kind}", day.Log.Skipped)
                .Concat(Counts($"Mended in the {day.Kind}", day.Log.Mended))
        );
        return new Verdict(Tone.Neutral, Invariant($"{feed.Name}: a usual week, for the year {week.Year}."))
        {
            Points = [.. notes, .. CalendarNotes(week), .. Assumptions()],
            Figures = [PlacesFigure()],
            Tables = [days, .. counts],
        };
    }

    private static IEnumerable<string> CalendarNotes(UsualWeek week)
    {
        if (week.IsOneDay)
        {
            yield return "That day is taken to run on every date of the year.";
            yield break;
        }

        if (UsualWeek.Kinds.Except(week.Days.Select(day => day.Kind)).ToList() is [_, ..] idle)
            yield return $"Left out, as most such dates of this timetable have no service: {Show.List(idle)}.";
        if (week.OddWeekdays.Count > 0)
        {
            var odd = week.OddWeekdays.Select(each => $"{each.Day} has {Show.Number(each.Runs, 0)}");
            yield return $"Some weekdays differ in their number of trips: {string.Join(", ", odd)}. "
                + "year.yaml treats Monday to Friday alike, until its days name monday to friday one by one.";
        }

        var holidays =
            week.Holidays.Count > 0
                ? $"{Show.Count(week.Holidays.Count, "holiday")}, which year.yaml lists"
                : "no holiday";
        yield return "The week stands for the whole year, whatever other timetables the feed has. "
            + $"The feed shows {holidays}.";
    }

    private string[] Assumptions()
    {
        var depots = Sites("depot", Network.Depots, feed.Options.Depots.Count > 0);
        var chargingSites = Sites("charging site", Network.ChargingSites, feed.Options.ChargingSites is not null);
        return
        [
            $"{depots} {chargingSites}",
            "The bus, the chargers, the prices, the deadheads and the reliability target are assumed; "
                + "scenario.yaml marks each.",
        ];
    }

    private KeyFigure PlacesFigure()
    {
        var endStops = Show.Count(Network.Places.All.Sum(place => place.Stops.Count), "end stop");
        return new KeyFigure("Places", Show.Number(Network.Places.All.Count, 0), $"from {endStops}");
    }

    private Summary SummaryOf(ImportedDay day) =>
        new(
            feed.NameOf(day),
            day.Service.Date,
            day.Runs.Count,
            Math.Round(day.Km, 1),
            Math.Round(day.Hours, 1),
            day.PeakTrips,
            day.Blocks.Count,
            day.PeakBlocks,
            Network.Places.All.Count,
            [.. Network.Depots.Select(place => place.Id)],
            [.. Network.ChargingSites.Select(place => place.Id)],
            day.Log.Skipped,
            day.Log.Mended,
            day.Log.Notes
        );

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
        return feed.Day.Service.CutBlocks.Count > 0 ? "none is whole" : "the feed has none";
    }

    private Scenario ReadBack()
    {
        using var folder = new TemporaryFolder();
        Save(folder.Path);
        var read = ScenarioReader.Read(Path.Combine(folder.Path, feed.Day.Kind), []);
        var source = new ScenarioSource(feed.Path, feed.Inputs, [])
        {
            Notes = feed.Day.Log.Notes,
            Assumed = read.Source!.Assumed,
        };
        return read with { Source = source };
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
