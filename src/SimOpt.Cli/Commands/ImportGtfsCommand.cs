using System.CommandLine;
using System.Globalization;
using SimOpt.Files;

namespace SimOpt.Cli;

/// <summary><c>simopt import-gtfs</c>.</summary>
internal sealed class ImportGtfsCommand : ToolCommand
{
    private const string NoSites = "none";

    private static readonly Flag<DateOnly?> Date = FeedFlags.Date(
        "The service day. Default: the busiest usual weekday."
    );

    private static readonly Flag<string> Route = Repeated(
        "--route",
        "NAME",
        "Keep this route, by its name or route_id."
    );
    private static readonly Flag<string> Agency = Repeated(
        "--agency",
        "NAME",
        "Keep this agency, by its name or agency_id."
    );
    private static readonly Flag<string> Depot = Repeated(
        "--depot",
        "PLACE",
        "A depot: a stop_id, a stop's name or LAT,LON. Default: proposed."
    );
    private static readonly Flag<string> Site = Repeated(
        "--charging-site",
        "PLACE",
        $"A charging site beside the depots, or {NoSites}. Default: proposed."
    );
    private static readonly Flag<double?> Merge = Flags.Number(
        "--merge-metres",
        "X",
        "End stops this near are one terminal. Default: 250.",
        least: 0
    );
    private static readonly Flag<string> Encoding = Flags.Text(
        "--encoding",
        "NAME",
        "The code page of a feed that is not in Unicode. Default: detected."
    );

    private static readonly Flag<int?> RouteType = new(
        "--route-type",
        "N",
        "Keep this route_type in place of buses. May be repeated.",
        text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var type) ? type : null,
        "Give a GTFS route_type, such as 3."
    )
    {
        Repeats = true,
    };

    private static readonly Flag CutBlocks = new(
        "--cut-blocks",
        "Leave out other routes' trips even where they share a block with those kept."
    );

    private static readonly Flag Week = new(
        "--week",
        "Import a usual weekday, Saturday and Sunday, with a year.yaml for the commands year and transition."
    );

    public ImportGtfsCommand()
        : base(
            "import-gtfs",
            "Make a scenario folder of a day or week in a GTFS feed (named after the feed, unless --out is given).",
            Date,
            Week,
            Route,
            Agency,
            RouteType,
            CutBlocks,
            Depot,
            Site,
            Merge,
            Encoding,
            Flags.TimeLimit,
            Flags.Out,
            Flags.Json,
            Flags.Quiet
        ) => Add(new Argument<string>("FEED") { Description = "A GTFS zip or folder." });

    public override string[] Examples =>
        [
            "simopt import-gtfs feed.zip --out city",
            "simopt import-gtfs feed.zip --week --out city",
            "simopt import-gtfs feed.zip --date 2025-05-22 --route 1 --route 7 --depot 40.57,-122.37",
        ];

    public override int Run(Invocation call)
    {
        var feed = call.Argument("FEED")!;
        using var deadline = FeedFlags.Deadline(call);
        var options = new GtfsOptions
        {
            Date = call.Get(Date),
            Week = call.Has(Week),
            Routes = call.All(Route),
            Agencies = call.All(Agency),
            RouteTypes = [.. call.All(RouteType).Select(type => type!.Value)],
            CutBlocks = call.Has(CutBlocks),
            Depots = call.All(Depot),
            ChargingSites = call.Has(Site)
                ? [.. call.All(Site).Where(site => !site.Equals(NoSites, StringComparison.OrdinalIgnoreCase))]
                : null,
            Encoding = call.Get(Encoding),
            Cancellation = deadline.Token,
        };
        var import = Study.ImportGtfs(feed, options with { MergeMetres = call.Get(Merge) ?? options.MergeMetres });
        var source = Path.TrimEndingDirectorySeparator(Path.GetFullPath(InputFile.SplitPart(feed).Path));
        var folder = call.Get(Flags.Out) ?? $"{Path.GetFileNameWithoutExtension(source)}-scenario";
        import.Save(folder);
        call.Terminal.Out.Write(call.Has(Flags.Json) ? import.ToJson() : import + Environment.NewLine);
        foreach (var line in options.Week ? StepsForWeek(folder, import) : StepsForDay(folder, import))
            call.Commentary.Tell(line);
        return ExitCode.Done;
    }

    private static IEnumerable<string> StepsForDay(string folder, GtfsImport import)
    {
        yield return $"{Environment.NewLine}Written. For a plan: simopt run {Usage.Quote(folder)}";
        var blocks = Path.Combine(folder, BlockTable.FileName);
        if (import.Blocks > 0)
            yield return "To test the agency's blocks: "
                + $"simopt simulate {Usage.Quote(folder)} --plan {Usage.Quote(blocks)}";
    }

    private static IEnumerable<string> StepsForWeek(string folder, GtfsImport import)
    {
        yield return $"{Environment.NewLine}Written. For a year's plans: simopt year {Usage.Quote(folder)}";
        if (import.Blocks > 0)
            yield return $"To test the agency's blocks: simopt year {Usage.Quote(folder)} --blocks --weather FILE";
    }

    private static Flag<string> Repeated(string name, string valueName, string description) =>
        new(
            name,
            valueName,
            $"{description} May be repeated.",
            text => string.IsNullOrWhiteSpace(text) ? null : text,
            "Give it a value."
        )
        {
            Repeats = true,
        };
}
