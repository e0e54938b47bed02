namespace SimOpt;

/// <summary>How one block's battery fares through a year.</summary>
public sealed record BlockYear
{
    internal BlockYear() { }

    /// <summary>The name of its day type.</summary>
    public required string DayType { get; init; }

    /// <summary>The name of its plan; for given blocks, which run all year, that of the day type.</summary>
    public required string Plan { get; init; }

    /// <summary>Its vehicle's name in that plan.</summary>
    public required string Vehicle { get; init; }

    /// <summary>The id of its vehicle type.</summary>
    public required string Type { get; init; }

    /// <summary>The lines that it serves, that with most hours first.</summary>
    public required IReadOnlyList<string> Lines { get; init; }

    /// <summary>From its first departure to its last arrival.</summary>
    public required ClockSpan Hours { get; init; }

    /// <summary>
    /// For each month from January, the share of its days on which its battery stays above the floor; null in a month
    /// in which it does not run.
    /// </summary>
    public required IReadOnlyList<Figure?> Months { get; init; }

    /// <summary>
    /// The rated battery that would last on 95% of the days of its hardest month, with the same charges; null if it
    /// burns fuel.
    /// </summary>
    public Figure? BatteryNeededKwh { get; init; }

    /// <summary>
    /// The steady temperature below which its battery fails on more than 5% of days; null if no cold makes it, or if it
    /// <see cref="FailsInAnyWeather"/>.
    /// </summary>
    public Figure? FailsBelowCelsius { get; init; }

    /// <summary>The same for heat.</summary>
    public Figure? FailsAboveCelsius { get; init; }

    /// <summary>Whether its battery fails on more than 5% of days even at the kindest temperature.</summary>
    public bool FailsInAnyWeather { get; init; }

    /// <summary>The battery that it needs in each month.</summary>
    internal IReadOnlyList<Figure?> MonthlyBatteryKwh { get; init; } = [];

    /// <summary>Its share of clean days in its worst month.</summary>
    internal double WorstShare => Months.Min(month => month?.Mean) ?? 1;

    /// <summary>Whether some month has more failures than a battery should.</summary>
    internal bool IsAtRisk => WorstShare < BatterySizing.ShareOfDays;

    internal bool IsAtRiskAllYear => Months.Max(month => month?.Mean) < BatterySizing.ShareOfDays;
}
