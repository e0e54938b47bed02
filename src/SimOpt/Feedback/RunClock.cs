using System.Diagnostics;

namespace SimOpt;

/// <summary>
/// The time of a run, in shares of its limit. A caller's limit binds everything. The default one only ends the search
/// for cheaper plans, and does not count the time that other programs hold the processor, so that a busy machine gets
/// as good a plan, later.
/// </summary>
internal sealed class RunClock(RunOptions options, int trips) : IDisposable
{
    private const double UsualSecondsPerTrip = 0.3,
        LeastUsualSeconds = 50,
        MostUsualSeconds = 1200;

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly TimeSpan workBefore = Environment.CpuUsage.TotalTime;
    private readonly List<CancellationTokenSource> sources = [];

    /// <summary>The default limit for a timetable of this size.</summary>
    public TimeSpan Usual { get; } =
        TimeSpan.FromSeconds(Math.Clamp(UsualSecondsPerTrip * trips, LeastUsualSeconds, MostUsualSeconds));

    /// <summary>The caller's limit.</summary>
    public TimeSpan? HardLimit => options.TimeLimit;

    public TimeSpan Elapsed => watch.Elapsed;

    public bool IsCancelled => options.Cancellation.IsCancellationRequested;

    /// <summary>Null if the clock must play no part, so that a seed repeats its result.</summary>
    private TimeSpan? Limit => HardLimit ?? (options.IterationLimit is null ? Usual * Slowdown : null);

    private double Slowdown =>
        Math.Max(1, Elapsed / (Environment.CpuUsage.TotalTime - workBefore + TimeSpan.FromSeconds(0.1)));

    /// <summary>A share of the limit.</summary>
    public TimeSpan? Part(double share) => Limit * share;

    /// <summary>The time until a share of the limit has passed; never negative.</summary>
    public TimeSpan? Until(double share) =>
        Part(share) - Elapsed is { } left ? (left > TimeSpan.Zero ? left : TimeSpan.Zero) : null;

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
