namespace SimOpt;

/// <summary>How to work through a <see cref="Sweep"/>.</summary>
public sealed record SweepOptions
{
    /// <summary>
    /// The method, days, seed and limits of each point; the time limit is for one point's search. With neither limit, a
    /// search takes a fixed number of rounds, so that the table does not depend on the machine's speed. Progress and
    /// cancellation are the sweep's own.
    /// </summary>
    public RunOptions EachPoint { get; init; } = new();

    /// <summary>
    /// The folder in which each finished point is kept, and from which a stopped sweep resumes; null to keep none.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>The part of the points to work out; null for all.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Hears of each point as it starts.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends the sweep early, with the points finished so far.</summary>
    public CancellationToken Cancellation { get; init; }
}
