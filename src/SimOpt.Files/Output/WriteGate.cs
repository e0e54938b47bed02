using System.Collections.Concurrent;

namespace SimOpt.Files;

/// <summary>
/// Every change to an output folder passes through here, so that the tool can end at any moment between two changes and
/// leave nothing half written.
/// </summary>
internal static class WriteGate
{
    private static readonly ReaderWriterLockSlim Gate = new(LockRecursionPolicy.SupportsRecursion);
    private static readonly ConcurrentDictionary<IDisposable, bool> Unfinished = new();

    /// <summary>Makes a short change that must not be cut. Once the gate is closed, this never returns.</summary>
    public static void Pass(Action change) =>
        Pass(() =>
        {
            change();
            return true;
        });

    /// <inheritdoc cref="Pass(Action)"/>
    public static T Pass<T>(Func<T> change)
    {
        Gate.EnterReadLock();
        try
        {
            return change();
        }
        finally
        {
            Gate.ExitReadLock();
        }
    }

    /// <summary>Notes something that must be cleared away if the process ends before it is finished.</summary>
    public static void Begin(IDisposable work) => Unfinished[work] = true;

    public static void Finish(IDisposable work) => Unfinished.TryRemove(work, out _);

    /// <summary>
    /// For a process that is about to end: waits for the changes in hand, allows no more, and clears away what is
    /// unfinished.
    /// </summary>
    public static void Close()
    {
        Gate.EnterWriteLock();
        foreach (var work in Unfinished.Keys)
            work.Dispose();
    }
}
