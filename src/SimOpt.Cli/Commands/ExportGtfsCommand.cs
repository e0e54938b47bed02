using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt export-gtfs</c>.</summary>
internal sealed class ExportGtfsCommand : ToolCommand
{
    private static readonly Flag Expand = new(
        "--expand-frequencies",
        "Make each run in frequencies.txt a trip, so that it has a block."
    );

    private static readonly Flag<DateOnly?> Date = FeedFlags.Date("The plan's day. Default: told from its trips.");

    public ExportGtfsCommand()
        : base(
            "export-gtfs",
            "Copy a GTFS feed with a plan's vehicles as its block_ids (as a zip if --out ends in .zip).",
            Flags.Plan,
            Date,
            Expand,
            Flags.TimeLimit,
            Flags.Out,
            Flags.Json,
            Flags.Quiet
        ) =>
        Add(
            new Argument<string>("FEED") { Description = "The GTFS zip or folder that the scenario was imported from." }
        );

    public override string[] Examples => ["simopt export-gtfs feed.zip --plan results/city-run --out new-feed.zip"];

    public override int Run(Invocation call)
    {
        using var deadline = FeedFlags.Deadline(call);
        var options = new GtfsExportOptions { Date = call.Get(Date), Cancellation = deadline.Token };
        var export = Study.ExportGtfs(call.Argument("FEED")!, call.PlanPath, options);
        export = call.Has(Expand) ? export.ExpandFrequencies() : export;
        export.Save(call.OutFolder);
        call.Terminal.Out.Write(call.Has(Flags.Json) ? export.ToJson() : export + Environment.NewLine);
        call.Commentary.Tell($"{Environment.NewLine}Feed: {call.OutFolder}");
        return ExitCode.Done;
    }
}
