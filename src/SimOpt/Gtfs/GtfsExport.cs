using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A GTFS feed with a plan's blocks, ready to be saved. It prints what changes.</summary>
public sealed class GtfsExport
{
    private readonly BlockExport export;
    private readonly IReadOnlyList<string> planFiles;

    internal GtfsExport(BlockExport export, IReadOnlyList<string> planFiles) =>
        (this.export, this.planFiles) = (export, planFiles);

    /// <summary>The trips that get a block from the plan.</summary>
    public int Trips => export.BlockOf.Count;

    /// <summary>The blocks that they form.</summary>
    public int Blocks => export.BlockOf.Values.Distinct().Count();

    /// <summary>
    /// The same export, with each run of a planned trip in <c>frequencies.txt</c> as a trip of its own, with its block.
    /// </summary>
    /// <exception cref="InputException">The feed can no longer be read, or the runs are too many.</exception>
    public GtfsExport ExpandFrequencies() => new(export.WithRunsExpanded(), planFiles);

    /// <summary>Writes the feed: as a zip if the path ends in <c>.zip</c>, and otherwise as a folder.</summary>
    /// <exception cref="InputException">
    /// It cannot be written, or the feed or another file of yours would be overwritten.
    /// </exception>
    public void Save(string path) => FeedWriter.Save(export, path, planFiles);

    /// <summary>The counts of the summary, as JSON.</summary>
    public string ToJson() =>
        JsonFile.Write(
            new Summary(Trips, Blocks, export.OtherTrips, export.HeadwayRuns, export.Expanded.Count, export.BlockPrefix)
        );

    /// <summary>The summary as plain text.</summary>
    public override string ToString()
    {
        var points = new List<string>();
        if (export.OtherTrips > 0)
            points.Add($"Unchanged: {Show.Count(export.OtherTrips, "other trip")}.");
        if (export.BlockPrefix.Length > 0)
            points.Add(
                $"Each new block_id starts with '{export.BlockPrefix}', since other trips of the feed use the vehicles' names."
            );
        if (export.Expanded.Count > 0)
            points.Add($"Replaced by their runs: {Show.Count(export.Expanded.Count, "trip")} of frequencies.txt.");
        if (export.HeadwayRuns > 0)
        {
            points.Add(
                $"Without a block: {Show.Count(export.HeadwayRuns, "run")} from frequencies.txt. The runs of such a trip share "
                    + "one row of trips.txt; --expand-frequencies gives each a row and a block of its own."
            );
        }

        var headline = $"The plan puts {Show.Count(Trips, "trip")} of the feed in {Show.Count(Blocks, "block")}.";
        return new Verdict(Tone.Neutral, headline) { Points = points }.ToText();
    }

    private sealed record Summary(
        int Trips,
        int Blocks,
        int OtherTrips,
        int HeadwayRuns,
        int ExpandedTrips,
        string BlockPrefix
    );
}
