namespace SimOpt;

/// <summary>How to do the main job, <see cref="Study.Run(Scenario, RunOptions)"/>.</summary>
public sealed record RunOptions
{
    /// <summary>The improvement rounds of a thorough search, unless the caller sets them.</summary>
    private const int ThoroughIterations = 6;

    /// <summary>The planning method.</summary>
    public PlanMethod Method { get; init; }

    /// <summary>
    /// The number of days that the reported figures come from. If null, a timetable whose margins are searched gets
    /// 10,000, or fewer if it is large or has little time; anything else gets 1,000.
    /// </summary>
    public int? Days { get; init; }

    /// <summary>The seed of the search and of the days.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The most time for the whole job. It ends sooner once the targets hold and the cost no longer falls.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The most improvement rounds of each longer search. With no time limit, a seed then repeats its result exactly.
    /// </summary>
    public int? IterationLimit { get; init; }

    /// <summary>The most threads; null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>A timetable's allowances to try first, and car figures to use in place of simulating them.</summary>
    public Estimates? Estimates { get; init; }

    /// <summary>
    /// A planner to use in place of SimOpt's, for a timetable. Each round gives it the scenario, and options whose
    /// <see cref="PlanOptions.Estimates"/> hold the margins to keep. It returns a plan, or null if it finds none. Its
    /// plans are checked and judged as they are, and no bound is claimed.
    /// </summary>
    public Func<Scenario, PlanOptions, Plan?>? Planner { get; init; }

    /// <inheritdoc cref="SimulationOptions.DispatchRule"/>
    public Func<DispatchRule>? DispatchRule { get; init; }

    /// <summary>Hears how far the job has come, possibly on another thread.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends the job early, with the best checked plan so far.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// The seed of the trial days. The complement of a seed is another seed, and one that the command line cannot ask
    /// for.
    /// </summary>
    internal int TrialSeed => ~Seed;

    /// <summary>For the searches within a run, which each get their own share of the time limit.</summary>
    internal PlanOptions Planning =>
        new()
        {
            Method = Method,
            IterationLimit = IterationLimit,
            Seed = Seed,
            Threads = Threads,
            Estimates = Estimates,
            Progress = Progress,
            Cancellation = Cancellation,
        };

    /// <summary>For a single search that has the whole time limit.</summary>
    internal PlanOptions PlanningAlone => Planning with { TimeLimit = TimeLimit };

    internal SimulationOptions Simulating =>
        new()
        {
            Days = Days ?? new SimulationOptions().Days,
            DispatchRule = DispatchRule,
            Seed = Seed,
            Threads = Threads,
            Progress = Progress,
            Cancellation = Cancellation,
        };

    /// <summary>For the search of one round of a timetable.</summary>
    internal PlanOptions ForRound(Margins margins, SearchEffort effort, TimeSpan? time) =>
        Planning with
        {
            Estimates = margins.Estimates,
            IterationLimit = effort == SearchEffort.Thorough ? IterationLimit ?? ThoroughIterations : 0,
            TimeLimit = time,
            Progress = null,
        };
}
