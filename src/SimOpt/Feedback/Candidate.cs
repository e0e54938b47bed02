using SimOpt.Simulation;

namespace SimOpt;

/// <summary>A round's plan, with all that the loop knows of it.</summary>
/// <param name="Kind">Where it came from.</param>
/// <param name="Margins">What the planner was told.</param>
/// <param name="Solution">The checked plan.</param>
/// <param name="Trial">The common trial days.</param>
internal sealed record Candidate(RoundKind Kind, Margins Margins, Solution Solution, Observations Trial)
{
    /// <summary>Days that only this plan met; null if it was not put to that test.</summary>
    public SimulationResult? Confirmation { get; init; }

    /// <summary>Whether those days confirmed every target.</summary>
    public bool Holds { get; init; }

    /// <summary>
    /// The failures that topping up could not remove, as a multiple of those allowed; null if that was not worth
    /// finding out.
    /// </summary>
    public double? ResidualFailures { get; init; }

    public Plan Plan => Solution.Plan;

    public double Objective => Solution.Objective;

    /// <summary>The days that say most about it.</summary>
    public SimulationResult Evidence => Confirmation ?? Trial.Result;

    public FeedbackRound ToRound(int number, bool isChosen) =>
        new()
        {
            Number = number,
            Kind = Kind,
            LatePrice = Margins.LatePrice,
            Deviations = Margins.Deviations,
            Padding = Margins.Padding,
            Objective = Objective,
            Vehicles = Plan.Duties.Count,
            Chargers = Plan.Design.Chargers.Values.Sum(),
            OnTimeShare = Trial.Result.Metrics[Metric.OnTimeShare],
            CleanDayShare = Trial.Result.Metrics[Metric.CleanDayShare],
            IsConfirmed = Confirmation is null ? null : Holds,
            IsChosen = isChosen,
        };
}
