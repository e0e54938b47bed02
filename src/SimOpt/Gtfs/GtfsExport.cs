using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A GTFS feed with a plan's blocks, ready to be saved. It prints what changes.</summary>
public sealed class GtfsExport
{
    private readonly BlockExport export;
    private readonly IReadOnlyList<string> planFiles;

    internal GtfsExport(BlockExport export, IReadOnlyList<string> planFiles) => (this.export, this.planFiles) = (export, planFiles);

    /// <summary>The trips that get a block from the plan.</summary>
    public int Trips => export.Trips;

    /// <summary>The blocks that they form.</summary>
    public int Blocks => export.Blocks;

    /// <summary>Writes the feed: as a zip if the path ends in <c>.zip</c>, and otherwise as a folder.</summary>
    /// <exception cref="InputException">It cannot be written, or the feed or another file of yours would be overwritten.</exception>
    public void Save(string path) => export.Save(path, planFiles);

    /// <summary>The counts of the summary, as JSON.</summary>
    public string ToJson() => JsonFile.Write(new Summary(Trips, Blocks, export.OtherTrips, export.HeadwayRuns, export.BlockPrefix));

    /// <summary>The summary as plain text.</summary>
    public override string ToString()
    {
        var points = new List<string>();
        if (export.OtherTrips > 0)
            points.Add($"Unchanged, since the plan does not hold them: {Show.Count(export.OtherTrips, "trip")}.");
        if (export.BlockPrefix.Length > 0)
            points.Add($"Each new block_id starts with '{export.BlockPrefix}', since other trips of the feed use the vehicles' names.");
        if (export.HeadwayRuns > 0)
        {
            points.Add($"Without a block: {Show.Count(export.HeadwayRuns, "run")} from frequencies.txt. The runs of such a trip share one row of "
                + "trips.txt, so GTFS cannot give each its own block; plan.csv has their vehicles.");
        }

        return new Verdict(Tone.Neutral, $"The plan puts {Show.Count(Trips, "trip")} of the feed in {Show.Count(Blocks, "block")}.") { Points = points }.ToText();
    }

    private sealed record Summary(int Trips, int Blocks, int OtherTrips, int HeadwayRuns, string BlockPrefix);
}
