namespace SimOpt.Files;

/// <summary>
/// Finds runs that two services both give, as on a day when an old timetable has not ended and a new one has begun.
/// </summary>
internal sealed class DoubledRuns
{
    /// <summary>Two services that each have this share of their runs in common are versions of one timetable.</summary>
    private const double VersionShare = 0.5;

    public DoubledRuns(IReadOnlyList<FeedRun> runs)
    {
        var doubles = new List<(FeedRun Original, FeedRun Double)>();
        foreach (var alike in runs.GroupBy(run => (run.Line, run.First.Position, run.Last.Position, run.Span.From)))
        {
            var original = alike.MinBy(run => run.Trip.Service, StringComparer.Ordinal)!;
            doubles.AddRange(
                alike.Where(run => run.Trip.Service != original.Trip.Service).Select(run => (original, run))
            );
        }

        var sizes = runs.CountBy(run => run.Trip.Service).ToDictionary();
        Runs = [.. doubles.Select(pair => pair.Double)];
        Versions =
        [
            .. doubles
                .CountBy(pair => (One: pair.Original.Trip.Service, Other: pair.Double.Trip.Service))
                .Where(shared =>
                    shared.Value >= VersionShare * Math.Max(sizes[shared.Key.One], sizes[shared.Key.Other])
                )
                .Select(shared => shared.Key),
        ];
    }

    /// <summary>The runs that repeat one of another service.</summary>
    public IReadOnlyList<FeedRun> Runs { get; }

    /// <summary>The pairs of services that are versions of one timetable.</summary>
    public IReadOnlyList<(string, string)> Versions { get; }

    /// <summary>A sentence for the summary; null if there are none.</summary>
    public string? Note =>
        Runs is [var first, ..]
            ? Invariant($"Doubled trips: {Runs.Count:N0}, such as {Wording.Quote(first.Id)}. ")
                + "Each has the line, ends and departure of a trip of another service. They are kept, as the feed runs "
                + "both; if two calendars overlap on this day, choose another --date."
            : null;
}
