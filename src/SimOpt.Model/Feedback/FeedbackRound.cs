namespace SimOpt;

/// <summary>
/// One plan that the feedback loop tried. All rounds meet the same trial days, which are not the reported ones.
/// </summary>
public sealed record FeedbackRound
{
    internal FeedbackRound() { }

    /// <summary>Its place among the rounds, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>Where its plan came from.</summary>
    public required RoundKind Kind { get; init; }

    /// <summary>The uniform margins that the planner kept, the scenario's own included.</summary>
    public required Padding Padding { get; init; }

    /// <summary>
    /// The plan's weighted cost for a day, with simulated car figures; for a corridor, for an hour of service.
    /// </summary>
    public required double Objective { get; init; }

    /// <summary>Its number of vehicles.</summary>
    public required int Vehicles { get; init; }

    /// <summary>Its number of chargers; for a corridor, of stops with one.</summary>
    public required int Chargers { get; init; }

    /// <summary>The share of departures on time on the trial days.</summary>
    public required Figure OnTimeShare { get; init; }

    /// <summary>The share of the trial days that are clean.</summary>
    public required Figure CleanDayShare { get; init; }

    /// <summary>
    /// Whether further days of its own confirmed the targets; null if it was not put to that test, as no corridor is.
    /// </summary>
    public bool? IsConfirmed { get; init; }

    /// <summary>Whether its plan is the result.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Its stops, headway, chargers and battery; null for a timetable.</summary>
    public CorridorDesign? Corridor { get; init; }

    /// <summary>What the planner was charged for a late departure, in units of the objective.</summary>
    internal double LatePrice { get; init; }

    /// <summary>The energy margin, in standard deviations of the use between two charges.</summary>
    internal double Deviations { get; init; }

    /// <summary>The multiple of its nominal energy use for which a corridor was planned.</summary>
    internal double EnergyFactor { get; init; } = 1;

    /// <summary>
    /// The simulated wait of a corridor's passengers beyond half a headway; null if it was not measured.
    /// </summary>
    internal double? ExtraWaitMinutes { get; init; }
}
