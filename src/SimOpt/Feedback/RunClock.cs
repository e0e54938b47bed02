using System.Diagnostics;

namespace SimOpt;

/// <summary>
/// The time of a run, in shares of its limit. A caller's limit binds everything. The default one only ends the search for cheaper plans,
/// so that a slow machine still gets a plan that holds, and all its days.
/// </summary>
internal sealed class RunClock : IDisposable
{
    private const double DefaultSecondsPerTrip = 0.3, LeastDefaultSeconds = 50, MostDefaultSeconds = 1200;

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly List<CancellationTokenSource> sources = [];
    private readonly RunOptions options;

    public RunClock(RunOptions options, int trips)
    {
        this.options = options;
        var usual = TimeSpan.FromSeconds(Math.Clamp(DefaultSecondsPerTrip * trips, LeastDefaultSeconds, MostDefaultSeconds));
        Limit = options.TimeLimit ?? (options.IterationLimit is null ? usual : null);
    }

    /// <summary>Null if the clock must play no part, so that a seed repeats its result.</summary>
    public TimeSpan? Limit { get; }

    /// <summary>The caller's limit.</summary>
    public TimeSpan? HardLimit => options.TimeLimit;

    public TimeSpan Elapsed => watch.Elapsed;

    public bool IsCancelled => options.Cancellation.IsCancellationRequested;

    /// <summary>The time until a share of the limit has passed; never negative.</summary>
    public TimeSpan? Until(double share) => Limit * share - Elapsed is { } left ? (left > TimeSpan.Zero ? left : TimeSpan.Zero) : null;

    /// <summary>Ends at Ctrl-C, or when a share of the caller's limit has passed.</summary>
    public CancellationToken Deadline(double share)
    {
        sources.Add(CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation));
        if (HardLimit is not null)
            sources[^1].CancelAfter(Until(share)!.Value);
        return sources[^1].Token;
    }

    public void Dispose() => sources.ForEach(source => source.Dispose());
}
