namespace SimOpt;

/// <summary>One simulated day in full.</summary>
public sealed record ReplayedDay
{
    internal ReplayedDay() { }

    /// <summary>The day's number, from 1.</summary>
    public required int Day { get; init; }

    /// <summary>Its row in the table of days.</summary>
    public required IReadOnlyDictionary<string, double> Metrics { get; init; }

    /// <summary>What happens, in order of start.</summary>
    public required IReadOnlyList<DayEvent> Events { get; init; }

    /// <summary>Each battery's state of charge through this day.</summary>
    public required IReadOnlyList<Trace> BatteryTraces { get; init; }

    /// <summary>
    /// By vehicle, in order, its least energy above the floor, and what the night leaves missing from its battery.
    /// </summary>
    internal IReadOnlyDictionary<string, (double MarginKwh, double NightShortfallKwh)> Batteries { get; init; } =
        new Dictionary<string, (double, double)>();
}
