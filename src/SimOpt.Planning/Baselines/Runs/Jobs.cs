using SimOpt.Planning.Common;

namespace SimOpt.Planning.Baselines.Runs;

/// <summary>Spreads a baseline's jobs over threads, each of which has its own tool for pricing rosters.</summary>
internal static class Jobs
{
    /// <summary>
    /// Does the first job whatever the budget, and the others while it lasts. Each job has its own random numbers, so
    /// the number of threads changes nothing.
    /// </summary>
    public static void Run<TTool>(
        int count,
        TTool[] tools,
        Random random,
        Budget budget,
        Action<int, Random, TTool> job
    )
    {
        var seeds = Enumerable.Range(0, count).Select(_ => random.Next()).ToArray();
        var lastTaken = -1;
        Workers.For(tools.Length, tools.Length, thread =>
        {
            while (true)
            {
                var index = Interlocked.Increment(ref lastTaken);
                if (index >= count || (index > 0 && budget.IsSpent))
                    return;
                job(index, new Random(seeds[index]), tools[thread]);
            }
        });
    }
}
