using System.Diagnostics;

namespace SimOpt.Cli;

/// <summary>The tool's surroundings, so that tests can supply their own.</summary>
/// <param name="Out">Takes the summary.</param>
/// <param name="Error">Takes progress, notes and errors.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public bool ShowsBars { get; init; }

    public CancellationToken Interrupted { get; init; }

    /// <summary>
    /// Hears what the command is doing, so that it can be ended in time; null if nothing would end it.
    /// </summary>
    public Watchdog? Watchdog { get; init; }

    /// <summary>The time since the command was given.</summary>
    public Func<TimeSpan> Elapsed { get; init; } = SinceNow();

    public static TimeSpan SinceProcessStart()
    {
        using var process = Process.GetCurrentProcess();
        var elapsed = DateTime.UtcNow - process.StartTime.ToUniversalTime();

        // Some containers misreport when a process began. Before any long work, it has waited little beyond its own CPU
        // time.
        return elapsed >= TimeSpan.Zero && elapsed < process.TotalProcessorTime + TimeSpan.FromSeconds(5)
            ? elapsed
            : process.TotalProcessorTime;
    }

    private static Func<TimeSpan> SinceNow()
    {
        var watch = Stopwatch.StartNew();
        return () => watch.Elapsed;
    }
}
