namespace SimOpt;

/// <summary>How to simulate.</summary>
public sealed record SimulationOptions
{
    /// <summary>The number of days; with <see cref="Until"/>, the most days.</summary>
    public int Days { get; init; } = 1000;

    /// <summary>
    /// The seed. It gives the same days on any number of threads, and to any plan of the same scenario.
    /// </summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads; null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The length of each run of days in which an unfinished night's charge carries over; 1 starts every day full.
    /// </summary>
    public int ConsecutiveDays { get; init; } = 1;

    /// <summary>If given, the simulation stops as soon as this interval is narrow enough.</summary>
    public IntervalWidth? Until { get; init; }

    /// <summary>Whether to record the minute-by-minute traces.</summary>
    public bool Traces { get; init; } = true;

    /// <summary>Whether the cars come. Their windows stay closed to the buses either way.</summary>
    public bool Cars { get; init; } = true;

    /// <summary>How the cars and the buses share the chargers.</summary>
    public CarPolicy CarPolicy { get; init; }

    /// <summary>A hardship that lies on every day; null for none.</summary>
    public Stress? Stress { get; init; }

    /// <summary>
    /// Full vehicles beyond the plan's that responsive dispatch may use, spread over its depots and types. No cost
    /// counts them.
    /// </summary>
    public int Spares { get; init; }

    /// <summary>
    /// Makes a rule of your own for a timetable's days; null for none. Each day gets a new one, possibly on another
    /// thread, so a rule may remember its day. Rules must share nothing that changes.
    /// </summary>
    public Func<DispatchRule>? DispatchRule { get; init; }

    /// <summary>
    /// The day, from 1, that <see cref="SimulationResult.Replay"/> holds; null for the worst, or for none without
    /// traces.
    /// </summary>
    public int? ReplayDay { get; init; }

    /// <summary>Hears how many days are done, possibly on another thread.</summary>
    public IProgress<StageProgress>? Progress { get; init; }

    /// <summary>Ends the simulation early, with the figures of the days done so far (at least one).</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Receives each day's figures, one call at a time and in order of days. The simulator does not keep them.
    /// </summary>
    internal Action<SimulatedDay>? OnDay { get; init; }

    /// <summary>
    /// Asked after each batch, in order of days, with the number of days so far and their metrics. It ends the
    /// simulation by returning true, and so does so on the same day on any number of threads.
    /// </summary>
    internal Func<int, IReadOnlyDictionary<string, Figure>, bool>? IsDecided { get; init; }

    /// <summary>
    /// Whether a timetable's result has <see cref="SimulationResult.Trips"/>, which are slow to count.
    /// </summary>
    internal bool TripFigures { get; init; } = true;

    /// <summary>Whether a vehicle drives on with its battery below empty, which shows how much it would need.</summary>
    internal bool NeverStrands { get; init; }

    /// <summary>The options of one of the many simulations that a search makes on the way.</summary>
    internal SimulationOptions ForTrial() =>
        this with
        {
            Traces = false,
            TripFigures = false,
            OnDay = null,
            Progress = null,
            Until = null,
            ReplayDay = null,
        };
}
