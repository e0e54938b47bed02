using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A GTFS feed with a plan's blocks, ready to be saved. It prints what changes.</summary>
public sealed class GtfsExport
{
    private readonly BlockExport export;
    private readonly IReadOnlyList<string> planFiles;
    private readonly CancellationToken cancellation;

    internal GtfsExport(FeedPlan plan, IReadOnlyList<string> planFiles, bool expands, CancellationToken cancellation)
    {
        export = new BlockExport(plan, expands);
        this.planFiles = planFiles;
        this.cancellation = cancellation;
    }

    /// <summary>The trips that get a block from the plan.</summary>
    public int Trips => export.BlockOf.Count;

    /// <summary>The blocks that they form.</summary>
    public int Blocks => export.BlockOf.Values.Distinct().Count();

    /// <summary>The dates that get the plan's blocks; none if the feed has no calendar.</summary>
    private List<WeeklyDates> Dates => [.. export.Plan.Days.SelectMany(day => day.Dates)];

    /// <summary>
    /// The same export, with each run of a planned trip in <c>frequencies.txt</c> as a trip of its own, with its block.
    /// </summary>
    /// <exception cref="InputException">Such a trip has no usable stop times.</exception>
    public GtfsExport ExpandFrequencies() => new(export.Plan, planFiles, expands: true, cancellation);

    /// <summary>Writes the feed: as a zip if the path ends in <c>.zip</c>, and otherwise as a folder.</summary>
    /// <exception cref="InputException">
    /// It cannot be written, or the feed or another file of yours would be overwritten.
    /// </exception>
    public void Save(string path) => FeedWriter.Save(export, path, planFiles, cancellation);

    /// <summary>The counts of the summary, as JSON.</summary>
    public string ToJson() =>
        JsonFile.Write(
            new Summary(
                Trips,
                Blocks,
                export.OtherTrips,
                export.HeadwayRuns,
                export.ExpandedTrips,
                export.BlockPrefix,
                Days: Dates.Sum(dates => dates.Count),
                FirstDate: Dates.Min(dates => (DateOnly?)dates.First),
                LastDate: Dates.Max(dates => (DateOnly?)dates.Last),
                SplitTrips: export.SplitTrips.Count(),
                RemovedLinks: export.BrokenLinks,
                export.StrandedTrips
            )
        );

    /// <summary>The summary as plain text.</summary>
    public override string ToString()
    {
        var headline = $"The plan puts {Show.Count(Trips, "trip")} of the feed in {Show.Count(Blocks, "block")}.";
        return new Verdict(Tone.Neutral, headline) { Points = [.. Points()] }.ToText();
    }

    private IEnumerable<string> Points()
    {
        if (Dates is [_, ..] dates)
        {
            yield return $"They hold on {Describe(dates)}. Every other day keeps its blocks. "
                + "If the plan is for another day, name it with --date.";
        }

        if (export.SplitTrips.Count() is > 0 and var split)
        {
            yield return $"Split: {Show.Count(split, "trip")} that other days share. "
                + $"On the plan's days each runs as a copy, whose trip_id ends in '{export.Marked("")}'.";
        }

        if (export.OtherTrips > 0)
            yield return $"Unchanged: {Show.Count(export.OtherTrips, "other trip")}.";
        if (export.StrandedTrips is > 0 and var stranded)
            yield return $"Left behind: {Show.Count(stranded, "trip")} in blocks whose other trips the plan has taken.";
        if (export.BrokenLinks > 0)
        {
            yield return $"Removed on the plan's days: {Show.Count(export.BrokenLinks, "link")} of transfers.txt "
                + "that the plan does not keep. Passengers can no longer stay on board there.";
        }

        if (export.BlockPrefix.Length > 0)
        {
            yield return $"Each new block_id starts with '{export.BlockPrefix}', "
                + "since other trips of the feed use the vehicles' names.";
        }

        if (export.ExpandedTrips > 0)
            yield return $"Replaced by their runs: {Show.Count(export.ExpandedTrips, "trip")} of frequencies.txt.";
        if (export.HeadwayRuns > 0)
        {
            yield return $"Without a block: {Show.Count(export.HeadwayRuns, "run")} from frequencies.txt. "
                + "The runs of such a trip share one row of trips.txt; "
                + "--expand-frequencies gives each a row and a block of its own.";
        }
    }

    private static string Describe(List<WeeklyDates> dates)
    {
        var count = Show.Count(dates.Sum(each => each.Count), "day");
        var weekdays = Show.List(dates.Select(each => each.Day).Distinct().Order().Select(day => $"{day}s"));
        var (first, last) = (dates.Min(each => each.First), dates.Max(each => each.Last));
        return Invariant($"{count}, among the {weekdays} from {first:yyyy-MM-dd} to {last:yyyy-MM-dd}");
    }

    private sealed record Summary(
        int Trips,
        int Blocks,
        int OtherTrips,
        int HeadwayRuns,
        int ExpandedTrips,
        string BlockPrefix,
        int Days,
        DateOnly? FirstDate,
        DateOnly? LastDate,
        int SplitTrips,
        int RemovedLinks,
        int StrandedTrips
    );
}
