using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SimOpt.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a request to finish with the best result so far. Asking again ends the process.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    /// <summary>
    /// The progress bar hides the cursor, and gets no chance to bring it back when the process is ended.
    /// </summary>
    private const string ShowCursor = "\e[?25h";

    /// <summary>Launchers such as <c>timeout</c> and <c>dotnet run</c> deliver one request twice.</summary>
    private static readonly TimeSpan SameRequest = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupts() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = sinceFirst.Elapsed < SameRequest;
        if (!context.Cancel && !Console.IsErrorRedirected)
            Console.Error.WriteLine(ShowCursor);
        sinceFirst.Start();
        source.Cancel();
    }
}
