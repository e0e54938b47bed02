namespace SimOpt;

/// <summary>What many simulated days show.</summary>
public sealed record SimulationResult
{
    internal SimulationResult() { }

    /// <summary>The number of days simulated.</summary>
    public required int Days { get; init; }

    /// <summary>The seed that gave them.</summary>
    public required int Seed { get; init; }

    /// <summary>The stress that lay on them, with an outage's site and time filled in; null for none.</summary>
    public Stress? Stress { get; init; }

    /// <summary>The figures per day, by the names in <see cref="Metric"/>.</summary>
    public required IReadOnlyDictionary<string, Figure> Metrics { get; init; }

    /// <summary>Each of the scenario's reliability targets beside what was achieved.</summary>
    public IReadOnlyList<TargetResult> Targets { get; init; } = [];

    /// <summary>Whether every target holds with 95% confidence; true if there is none.</summary>
    public bool MeetsTargets => Targets.All(target => target.Holds);

    /// <summary>
    /// The number, from 1, of the day with most cancelled trips, then the deepest battery shortfall, then most delay.
    /// </summary>
    public int WorstDay { get; init; } = 1;

    /// <summary>The figures of each trip, in timetable order.</summary>
    public IReadOnlyList<SimulatedTrip> Trips { get; init; } = [];

    /// <summary>The figures of each vehicle, in the plan's order.</summary>
    public IReadOnlyList<SimulatedVehicle> Vehicles { get; init; } = [];

    /// <summary>The figures of each site that has chargers.</summary>
    public IReadOnlyList<SimulatedSite> Sites { get; init; } = [];

    /// <summary>The figures of each window that the cars have.</summary>
    public IReadOnlyList<SimulatedWindow> Windows { get; init; } = [];

    /// <summary>The distributions of waits and queue lengths over all those windows; null if there is none.</summary>
    public QueueSpread? CarSpread { get; init; }

    /// <summary>
    /// Where the failures start: vehicles, then chargers, then connections, each in falling order of failures.
    /// </summary>
    public IReadOnlyList<FailureCause> Causes { get; init; } = [];

    /// <summary>
    /// One day in full; see <see cref="SimulationOptions.ReplayDay"/>. A cancelled simulation may have none.
    /// </summary>
    public ReplayedDay? Replay { get; init; }

    /// <summary>
    /// The figures of a corridor's stops in the order driven, out and then back. Empty for a timetable.
    /// </summary>
    public IReadOnlyList<SimulatedStop> Stops => Corridor?.Stops ?? [];

    /// <summary>Each battery's state of charge, 0 to 1, through its day and night. Empty without traces.</summary>
    public IReadOnlyList<Trace> BatteryTraces { get; init; } = [];

    /// <summary>
    /// The buses' draw at each site in kW, as the mean of each minute from 00:00 to 24:00. Empty without traces. Of
    /// more than 200 sites, those that charge most have one.
    /// </summary>
    public IReadOnlyList<Trace> PowerTraces { get; init; } = [];

    /// <summary>
    /// The number of cars waiting at each site that has cars' windows, up to the 200 busiest. Empty without traces.
    /// </summary>
    public IReadOnlyList<Trace> QueueTraces { get; init; } = [];

    /// <summary>
    /// The cars' arrivals, waits, use of the chargers and fees at those sites, minute by minute. Empty without traces.
    /// </summary>
    public IReadOnlyList<CarMinute> CarMinutes { get; init; } = [];

    /// <summary>The name of the study's own dispatch rule; null if it has none.</summary>
    internal string? OwnRule { get; init; }

    /// <summary>Null for a timetable.</summary>
    internal SimulatedCorridor? Corridor { get; init; }
}
