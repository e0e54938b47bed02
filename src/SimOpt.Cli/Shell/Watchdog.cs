namespace SimOpt.Cli;

/// <summary>
/// Decides when a command that was asked to stop, or is past its time limit, has had long enough. Searches stop by
/// themselves; this binds every other stage, and any search that does not.
/// </summary>
/// <param name="clock">The time since any fixed moment.</param>
internal sealed class Watchdog(Func<Watchdog.Time> clock) : IDisposable
{
    /// <summary>What is left of two seconds is for clearing up and for the runtime's own exit.</summary>
    private static readonly TimeSpan AfterTerminate = TimeSpan.FromSeconds(1.625);

    private static readonly TimeSpan WritingAfterTerminate = TimeSpan.FromSeconds(0.8);
    private static readonly TimeSpan ReadingOvertime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeastSearchOvertime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan WritingOvertime = TimeSpan.FromSeconds(2);

    /// <summary>Launchers such as <c>timeout</c> and <c>dotnet run</c> deliver one request twice.</summary>
    private static readonly TimeSpan SameRequest = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource cutoff = new();
    private Stage stage;
    private (TimeSpan Length, TimeSpan End)? limit;
    private Time? interrupted;
    private Time? terminated;
    private Time? overdue;
    private bool isInsisted;

    public Watchdog()
        : this(Time.Now) { }

    /// <summary>Fires when the long tables and the charts of a result must be cut short.</summary>
    public CancellationToken WritingCutoff => cutoff.Token;

    /// <summary>Begins a stage, and returns the one that it follows.</summary>
    public Stage Enter(Stage next)
    {
        lock (gate)
        {
            var previous = stage;
            (stage, overdue) = (next, null);
            return previous;
        }
    }

    public void LimitTime(TimeSpan length, TimeSpan used)
    {
        lock (gate)
            limit = (length, clock().Wall + length - used);
    }

    /// <summary>Ctrl-C: a search may take its time to save what it has, unless the user asks again.</summary>
    public void Interrupt()
    {
        lock (gate)
        {
            interrupted ??= clock();
            isInsisted |= clock().Wall - interrupted.Value.Wall >= SameRequest;
        }
    }

    /// <summary>SIGTERM: whoever sent it will soon kill the process.</summary>
    public void Terminate()
    {
        lock (gate)
        {
            terminated ??= clock();
            Interrupt();
        }
    }

    /// <summary>The exit code with which the process must end now; null if it may go on.</summary>
    public int? Look()
    {
        lock (gate)
        {
            var now = clock();
            var sinceTerminate = now.Wall - terminated?.Wall;
            if (isInsisted || sinceTerminate >= AfterTerminate || (interrupted is not null && stage == Stage.Reading))
                return ExitCode.Interrupted;

            var isPastLimit = now.Wall >= limit?.End;
            if (isPastLimit || interrupted is not null)
                overdue ??= now;
            var overtime = overdue is { } since ? now.WorkedSince(since) : TimeSpan.Zero;
            if (sinceTerminate >= WritingAfterTerminate || (stage == Stage.Writing && overtime >= WritingOvertime))
                cutoff.Cancel();

            return isPastLimit && interrupted is null && overtime >= AllowedOvertime() ? ExitCode.Failed : null;
        }
    }

    public void Dispose() => cutoff.Dispose();

    /// <summary>
    /// The longer a search has run, the more would be lost by ending it. A result in hand is always saved.
    /// </summary>
    private TimeSpan AllowedOvertime() =>
        stage switch
        {
            Stage.Reading => ReadingOvertime,
            Stage.Searching => LeastSearchOvertime + limit!.Value.Length / 4,
            _ => TimeSpan.MaxValue,
        };

    /// <summary>A reading of the clock, and of the processor time that the process has used.</summary>
    internal readonly record struct Time(TimeSpan Wall, TimeSpan Processor)
    {
        /// <summary>A process that waits, as for a stalled disk, still uses up its time at this rate.</summary>
        private const double IdleShare = 0.2;

        public static Time Now() =>
            new(TimeSpan.FromMilliseconds(Environment.TickCount64), Environment.CpuUsage.TotalTime);

        /// <summary>The time since an earlier reading, less most of what other programs took from this one.</summary>
        public TimeSpan WorkedSince(Time earlier)
        {
            var wall = (Wall - earlier.Wall).TotalSeconds;
            return TimeSpan.FromSeconds(
                Math.Clamp((Processor - earlier.Processor).TotalSeconds, IdleShare * wall, wall)
            );
        }
    }
}
