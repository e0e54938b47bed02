using System.Diagnostics;

namespace SimOpt;

/// <summary>
/// The time of a run, in shares of its limit. A caller's limit, the hard limit, binds everything. The default one only
/// ends the search for cheaper plans, and does not count the time that other programs hold the processor, so that a
/// busy machine gets as good a plan, later.
/// </summary>
internal sealed class RunClock : IDisposable
{
    /// <summary>Processor time is counted in ticks, so a run that has just begun may seem to have had none.</summary>
    private static readonly TimeSpan ProcessorTimeResolution = TimeSpan.FromSeconds(0.1);

    private readonly RunOptions options;
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly TimeSpan processorTimeAtStart = Environment.CpuUsage.TotalTime;
    private readonly List<CancellationTokenSource> deadlines = [];

    public RunClock(RunOptions options, LoopParameters parameters, int trips)
    {
        this.options = options;
        Parameters = parameters;
        var seconds = parameters.DefaultSecondsPerTrip * trips;
        DefaultLimit = TimeSpan.FromSeconds(
            Math.Clamp(seconds, parameters.LeastDefaultSeconds, parameters.MostDefaultSeconds)
        );
        TrialsDeadline = Deadline(parameters.TrialsEnd);
    }

    /// <summary>How the time is shared out.</summary>
    public LoopParameters Parameters { get; }

    /// <summary>The default limit for a timetable of this size.</summary>
    public TimeSpan DefaultLimit { get; }

    /// <summary>The caller's limit.</summary>
    public TimeSpan? HardLimit => options.TimeLimit;

    public bool HasHardLimit => HardLimit is not null;

    public TimeSpan Elapsed => watch.Elapsed;

    public bool IsCancelled => options.Cancellation.IsCancellationRequested;

    /// <summary>Ends all the work of the rounds.</summary>
    public CancellationToken TrialsDeadline { get; }

    public bool TrialsAreOver => TrialsDeadline.IsCancellationRequested;

    /// <summary>Null if the clock must play no part, so that a seed repeats its result.</summary>
    private TimeSpan? Limit => HardLimit ?? (options.IterationLimit is null ? DefaultLimit * Slowdown : null);

    private double Slowdown
    {
        get
        {
            var processorTime = Environment.CpuUsage.TotalTime - processorTimeAtStart;
            return Math.Max(1, Elapsed / (processorTime + ProcessorTimeResolution));
        }
    }

    /// <summary>A share of the limit.</summary>
    public TimeSpan? Part(double share) => Limit * share;

    /// <summary>
    /// The time until a share of the limit has passed, or a least share of the limit if that is more.
    /// </summary>
    public TimeSpan? Until(double share, double leastShare = 0)
    {
        var left = Part(share) - Elapsed;
        var least = Part(leastShare);
        return left < least ? least : left;
    }

    /// <summary>Ends when the caller cancels, or when a share of the hard limit has passed.</summary>
    public CancellationToken Deadline(double share)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        deadlines.Add(deadline);
        if (HasHardLimit)
            deadline.CancelAfter(Until(share)!.Value);
        return deadline.Token;
    }

    public void Dispose() => deadlines.ForEach(deadline => deadline.Dispose());
}
