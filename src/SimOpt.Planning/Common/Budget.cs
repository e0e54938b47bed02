using System.Diagnostics;

namespace SimOpt.Planning.Common;

/// <summary>When work must stop: at a deadline, if there is one, or when the user says so.</summary>
internal sealed class Budget(TimeSpan? limit, CancellationToken cancellation = default)
{
    /// <summary>How long a search may run when the caller sets no limit.</summary>
    public static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(60);

    private readonly long started = Stopwatch.GetTimestamp();

    public static Budget Unlimited => new(null);

    public TimeSpan? Limit => limit;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public TimeSpan? Left => Limit is { } whole ? whole - Elapsed : null;

    /// <summary>The share of the limit that has passed; 0 if there is none.</summary>
    public double ShareUsed => Limit is { } whole ? Elapsed / whole : 0;

    public bool IsSpent => Cancellation.IsCancellationRequested || !HasMoreThan(TimeSpan.Zero);

    /// <summary>The budget of a search that starts now.</summary>
    public static Budget Of(PlanOptions options) =>
        new(options.TimeLimit ?? (options.IterationLimit is null ? DefaultLimit : null), options.Cancellation);

    /// <exception cref="OperationCanceledException">The time is up, or the user has said to stop.</exception>
    public void ThrowIfSpent()
    {
        if (IsSpent)
            throw new OperationCanceledException(Cancellation);
    }

    public StopReason WhySpent() => Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;

    public bool HasMoreThan(TimeSpan time) => Left is not { } left || left > time;

    /// <summary>A budget that starts now and ends after some time, or with this one.</summary>
    public Budget AtMost(TimeSpan time) => new(HasMoreThan(time) ? time : Left, Cancellation);

    /// <summary>A budget that starts now and ends after a share of the time that is left.</summary>
    public Budget Share(double share) => new(Left * share, Cancellation);
}
