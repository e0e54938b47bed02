using System.Runtime.ExceptionServices;

namespace SimOpt.Planning.Common;

/// <summary>Runs independent jobs on a given number of threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Hands out the jobs one at a time, since they are few and uneven. A job's exception reaches the caller as itself.
    /// </summary>
    public static void For(int jobs, int threads, Action<int> job)
    {
        var next = -1;
        void Work()
        {
            for (var index = Interlocked.Increment(ref next); index < jobs; index = Interlocked.Increment(ref next))
                job(index);
        }

        try
        {
            if (Math.Min(jobs, threads) <= 1)
                Work();
            else
                Parallel.For(0, Math.Min(jobs, threads), _ => Work());
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
