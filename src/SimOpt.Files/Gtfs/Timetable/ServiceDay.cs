namespace SimOpt.Files;

/// <summary>The bus trips that a feed runs on one date.</summary>
/// <param name="Date">The date; null if the feed has no calendar and none was asked for.</param>
/// <param name="Agencies">The names of the agencies that run them.</param>
/// <param name="Runs">The runs, in order of departure.</param>
/// <param name="Stops">Every stop of the feed that has a position, by id.</param>
/// <param name="CutBlocks">The blocks that also have a trip which is not among the runs.</param>
/// <param name="Doubles">The runs that two services both give.</param>
internal sealed record ServiceDay(
    DateOnly? Date,
    IReadOnlyList<string> Agencies,
    IReadOnlyList<FeedRun> Runs,
    Dictionary<string, FeedStop> Stops,
    IReadOnlySet<string> CutBlocks,
    DoubledRuns Doubles
)
{
    /// <summary>The most runs under way at once, which no fleet can be below.</summary>
    public static int Peak(IEnumerable<ClockSpan> spans)
    {
        var changes = spans.SelectMany(span => new[] { (span.From, Step: 1), (span.To, Step: -1) });
        var (underWay, peak) = (0, 0);
        foreach (var (_, step) in changes.Order())
        {
            underWay += step;
            peak = Math.Max(peak, underWay);
        }

        return peak;
    }
}
