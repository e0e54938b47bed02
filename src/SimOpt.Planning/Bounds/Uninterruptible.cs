using SimOpt.Planning.Common;

namespace SimOpt.Planning.Bounds;

/// <summary>Keeps to a budget around work that cannot be stopped.</summary>
internal static class Uninterruptible
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>The work's result, or null if the budget runs out first. The work then ends unheeded.</summary>
    public static T? Await<T>(this Budget budget, Func<T> work)
        where T : class
    {
        if (budget.IsSpent)
            return null;
        var task = Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([task], PollInterval) < 0)
        {
            if (budget.IsSpent)
                return null;
        }

        return task.GetAwaiter().GetResult();
    }
}
