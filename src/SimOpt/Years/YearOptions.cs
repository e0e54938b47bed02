namespace SimOpt;

/// <summary>How to do <see cref="Study.Year(string, YearOptions)"/>.</summary>
public sealed record YearOptions
{
    /// <summary>Whether to judge each day type's <c>blocks.csv</c>, in place of making plans.</summary>
    public bool Blocks { get; init; }

    /// <summary>The path of an EPW file or a table of hourly temperatures, in place of the year's own.</summary>
    public string? Weather { get; init; }

    /// <summary>The path of a URDB tariff or a table of dated prices, in place of the year's own.</summary>
    public string? Tariff { get; init; }

    /// <summary>Files to lay over every day type's scenario, as for <see cref="Study.LoadWith"/>.</summary>
    public IReadOnlyList<string> With { get; init; } = [];

    /// <summary>Changes to every day type's scenario, each as <c>KEY=VALUE</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>How many times to live through the year. If null, 100, or as few as 20 for a large network.</summary>
    public int? Years { get; init; }

    /// <summary>The seed of the searches and of the years.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most time for the whole study. The searches for plans get most of it.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The most improvement rounds of each longer search. With no time limit, a seed then repeats its result exactly.
    /// </summary>
    public int? IterationLimit { get; init; }

    /// <summary>The most threads; null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Hears how far the study has come, possibly on another thread.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends the study early, with the plans so far and at least two years.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether to leave out plugging in on arrival, and the temperatures at which blocks fail.</summary>
    internal bool FiguresOnly { get; init; }

    internal int Workers => Math.Min(Threads ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Does some jobs on the threads allowed, and throws what the first to fail threw.</summary>
    internal void ForEach(int count, Action<int> job)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Workers }, job);
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
