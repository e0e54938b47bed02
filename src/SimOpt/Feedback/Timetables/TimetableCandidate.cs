using SimOpt.Simulation;

namespace SimOpt;

/// <summary>A round's plan for a timetable.</summary>
/// <param name="Kind">Where it came from.</param>
/// <param name="Margins">What the planner was told.</param>
/// <param name="Solution">The checked plan.</param>
/// <param name="Observations">What the trial days showed of its trips and duties.</param>
/// <param name="Trial">How it fared on them.</param>
internal sealed record TimetableCandidate(
    RoundKind Kind,
    Margins Margins,
    Solution Solution,
    Observations Observations,
    Assessment Trial
) : Candidate(Kind, Margins, Solution)
{
    /// <summary>How it fared on days of its own; null if it was not put to that test.</summary>
    public Assessment? Confirmation { get; init; }

    /// <summary>
    /// The failures that topping up could not remove, as a multiple of those allowed; null if that was not worth
    /// finding out.
    /// </summary>
    public double? ResidualFailures { get; init; }

    /// <summary>The days that say most about it.</summary>
    public Assessment Evidence => Confirmation ?? Trial;

    public override double Miss => Math.Max(1, Evidence.Lateness) * Math.Max(1, Evidence.Failures);

    public override double MissAfterRepair => ResidualFailures is null ? Math.Max(1, Evidence.Lateness) : Miss;

    public override SimulationResult TrialDays => Trial.Days;

    public override SimulationResult? ConfirmationDays => Confirmation?.Days;
}

/// <summary>A plan's misses on some days, as multiples of those that could be confirmed. Up to 1 passes.</summary>
/// <param name="Days">The days.</param>
/// <param name="Targets">The targets that the search holds it to.</param>
/// <param name="Lateness">Its late departures that a schedule could prevent; 0 without that target.</param>
/// <param name="Failures">Its days that are not clean or, without that target, its cancelled trips.</param>
internal sealed record Assessment(
    SimulationResult Days,
    IReadOnlyList<TargetResult> Targets,
    double Lateness,
    double Failures
)
{
    /// <summary>Its lateness without the cancelled trips, which are not on time either.</summary>
    public double LatenessOfRunningTrips(Scenario scenario)
    {
        var missedShare = PunctualityGoal.PreventableShare(Days);
        if (missedShare <= 0)
            return 0;
        var cancelledShare = Days.Metrics[Metric.CancelledTrips].Mean / scenario.Trips.Count;
        return Lateness * (1 - new PunctualityGoal(scenario).MostOnTimeShare * cancelledShare / missedShare);
    }
}
