using System.Runtime.InteropServices;
using SimOpt.Files;

namespace SimOpt.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a request to finish with the best result so far, and ends the process when its
/// <see cref="Watchdog"/> says so.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    /// <summary>
    /// The progress bar hides the cursor, and gets no chance to bring it back when the process is ended.
    /// </summary>
    private const string ShowCursor = "\e[?25h\n";

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(20);

    /// <summary>A stalled disk or a full pipe must not hold up the end. The next command undoes a cut swap.</summary>
    private static readonly TimeSpan LongestClearing = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource source = new();
    private readonly ManualResetEventSlim finished = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Thread watcher;

    public Interrupts()
    {
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

        // A thread of its own, since a busy search can keep the pool's timers waiting.
        watcher = new Thread(Watch) { IsBackground = true };
        watcher.Start();
    }

    public CancellationToken Token => source.Token;

    public Watchdog Watchdog { get; } = new();

    public void Dispose()
    {
        finished.Set();
        watcher.Join();
        Array.ForEach(registrations, registration => registration.Dispose());
        finished.Dispose();
        Watchdog.Dispose();
        source.Dispose();
    }

    private static void End(int exitCode)
    {
        var message =
            exitCode == ExitCode.Interrupted
                ? "Stopped before the end. No file is half written."
                : "The time ran out before there was a result to write. Give a longer --time-limit.";
        var clearing = new Thread(() =>
        {
            WriteGate.Close();
            Console.Error.WriteLine(Console.IsErrorRedirected ? message : ShowCursor + message);
        })
        {
            IsBackground = true,
        };
        clearing.Start();
        clearing.Join(LongestClearing);
        Environment.Exit(exitCode);
    }

    private void Watch()
    {
        while (!finished.Wait(BetweenLooks))
        {
            if (Watchdog.Look() is { } exitCode)
                End(exitCode);
        }
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (context.Signal == PosixSignal.SIGTERM)
            Watchdog.Terminate();
        else
            Watchdog.Interrupt();
        if (!finished.IsSet)
            source.Cancel();
    }
}
