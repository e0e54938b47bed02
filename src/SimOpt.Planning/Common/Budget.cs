using System.Diagnostics;

namespace SimOpt.Planning.Common;

/// <summary>When work must stop: at a deadline, if there is one, or when the user says so.</summary>
internal sealed class Budget
{
    private readonly long started = Stopwatch.GetTimestamp();

    public Budget(TimeSpan? limit, CancellationToken cancellation = default) =>
        (Limit, Cancellation) = (limit, cancellation);

    public static Budget Unlimited => new(null);

    public TimeSpan? Limit { get; }

    public CancellationToken Cancellation { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public TimeSpan? Left => Limit - Elapsed;

    public bool IsSpent => Cancellation.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>A budget that starts now and ends after some time, or with this one.</summary>
    public Budget AtMost(TimeSpan time) => new(Left < time ? Left : time, Cancellation);

    /// <summary>A budget that starts now and ends after a share of the time that is left.</summary>
    public Budget Share(double share) => new(Left * share, Cancellation);
}
