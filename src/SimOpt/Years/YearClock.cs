using System.Diagnostics;
using static SimOpt.YearParameters;

namespace SimOpt;

/// <summary>
/// Shares out the time of a year's study. Without a limit, only the searches for plans are timed, and they get longer
/// on a busy machine.
/// </summary>
internal sealed class YearClock(YearOptions options) : IDisposable
{
    /// <summary>A stage of planning that is left less than this share of its time is not worth beginning.</summary>
    private const double LeastUsefulShare = 0.3;

    private const double MostSlowdown = 5;

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly TimeSpan processorTimeAtStart = Environment.CpuUsage.TotalTime;
    private readonly List<CancellationTokenSource> deadlines = [];

    /// <summary>The part of the time limit that goes to planning; null if there is no limit.</summary>
    private TimeSpan? Planning => options.TimeLimit * PlanningShare;

    /// <summary>How much longer the work has taken than it would have with the processor to itself.</summary>
    private double Slowdown
    {
        get
        {
            var processorTime = Environment.CpuUsage.TotalTime - processorTimeAtStart;
            return processorTime > TimeSpan.Zero ? Math.Clamp(Elapsed / processorTime, 1, MostSlowdown) : 1;
        }
    }

    public TimeSpan Elapsed => watch.Elapsed;

    /// <summary>A share of the time for planning, or what is left of it; null if there is no limit.</summary>
    public TimeSpan? ForPlanning(double share)
    {
        var wanted = Planning * share;
        var left = Planning - Elapsed;
        return left < wanted ? left : wanted;
    }

    /// <summary>
    /// The time for a search that builds on another's fleet, if there is no time limit; null if the clock must play no
    /// part, so that a seed repeats its result.
    /// </summary>
    public TimeSpan? ByDefault(int trips)
    {
        var seconds = Math.Clamp(DefaultSecondsPerTrip * trips, LeastDefaultSeconds, MostDefaultSeconds);
        return options.IterationLimit is null ? TimeSpan.FromSeconds(seconds) * Slowdown : null;
    }

    /// <summary>Whether to begin a stage of planning that the result can do without.</summary>
    public bool HasTimeFor(double share) =>
        !options.Cancellation.IsCancellationRequested && !(ForPlanning(share) < Planning * share * LeastUsefulShare);

    /// <summary>Ends when the caller cancels, or when a share of what is left of the time limit has passed.</summary>
    public CancellationToken Deadline(double shareOfRest)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        deadlines.Add(deadline);
        if (options.TimeLimit - Elapsed is { } rest)
        {
            if (rest > TimeSpan.Zero)
                deadline.CancelAfter(rest * shareOfRest);
            else
                deadline.Cancel();
        }

        return deadline.Token;
    }

    public void Dispose() => deadlines.ForEach(deadline => deadline.Dispose());
}
