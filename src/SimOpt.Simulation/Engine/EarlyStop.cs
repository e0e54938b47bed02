using System.Diagnostics;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// Says when a cancelled simulation must end. One that has only just begun may first do a few days if they are quick,
/// since one day alone says little.
/// </summary>
internal sealed class EarlyStop(CancellationToken cancellation)
{
    private const int FewDays = 32;
    private static readonly TimeSpan TimeForFewDays = TimeSpan.FromSeconds(0.2);

    private readonly long started = Stopwatch.GetTimestamp();

    public bool IsDueAfter(int days) =>
        cancellation.IsCancellationRequested && (days >= FewDays || Stopwatch.GetElapsedTime(started) > TimeForFewDays);
}
