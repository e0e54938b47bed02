namespace SimOpt;

/// <summary>How to search for a plan.</summary>
public sealed record PlanOptions
{
    /// <summary>The method.</summary>
    public PlanMethod Method { get; init; }

    /// <summary>
    /// The search runs this long unless it proves its plan optimal first. If neither this nor
    /// <see cref="IterationLimit"/> is given, it stops when it no longer improves, and after a minute at most.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most improvement rounds. With no time limit, a seed then repeats its plan exactly.</summary>
    public int? IterationLimit { get; init; }

    /// <summary>The seed of the search's random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads; null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Allowances and car figures from simulation; not for a corridor.</summary>
    public Estimates? Estimates { get; init; }

    /// <summary>Hears of each better plan or bound, possibly on another thread.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends the search early, with the best checked plan so far.</summary>
    public CancellationToken Cancellation { get; init; }
}
