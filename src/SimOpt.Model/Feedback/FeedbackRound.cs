namespace SimOpt;

/// <summary>One plan that the feedback loop tried. All rounds meet the same trial days, which are not the reported ones.</summary>
public sealed record FeedbackRound
{
    /// <summary>Its place among the rounds, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>Where its plan came from.</summary>
    public required RoundKind Kind { get; init; }

    /// <summary>What the planner was charged for a late departure, in units of the objective.</summary>
    public double LatePrice { get; init; }

    /// <summary>The energy margin, in standard deviations of the use between two charges.</summary>
    public double Deviations { get; init; }

    /// <summary>The uniform margins that the planner kept, the scenario's own included.</summary>
    public required Padding Padding { get; init; }

    /// <summary>The plan's weighted cost, with simulated car figures.</summary>
    public required double Objective { get; init; }

    /// <summary>Its number of vehicles.</summary>
    public required int Vehicles { get; init; }

    /// <summary>Its number of chargers.</summary>
    public required int Chargers { get; init; }

    /// <summary>The share of departures on time on the trial days.</summary>
    public required Figure OnTimeShare { get; init; }

    /// <summary>The share of the trial days that are clean.</summary>
    public required Figure CleanDayShare { get; init; }

    /// <summary>Whether further days of its own confirmed the targets; null if it was too dear or too weak to be put to that test.</summary>
    public bool? IsConfirmed { get; init; }

    /// <summary>Whether its plan is the result.</summary>
    public bool IsChosen { get; init; }
}
