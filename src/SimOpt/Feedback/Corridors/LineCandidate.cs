namespace SimOpt;

/// <summary>A round's design for a corridor.</summary>
/// <param name="Kind">Where it came from.</param>
/// <param name="Margins">What the planner was told.</param>
/// <param name="Solution">The checked plan.</param>
/// <param name="Trial">Its figures on the trial days.</param>
/// <param name="Fit">What those days ask of its stops, chargers and headway.</param>
internal sealed record LineCandidate(
    RoundKind Kind,
    Margins Margins,
    Solution Solution,
    SimulationResult Trial,
    FittedLine Fit
) : Candidate(Kind, Margins, Solution)
{
    /// <summary>Its late departures as a multiple of those allowed; 1 if it is punctual.</summary>
    public required double Lateness { get; init; }

    /// <summary>What the passengers' extra wait adds to the objective.</summary>
    public required double WaitingCost { get; init; }

    public CorridorDesign Design => Plan.Design.Corridor!;

    public override double Miss
    {
        get
        {
            var batteryRatio = Fit.NeededKwh > Design.BatteryKwh ? Fit.NeededKwh / Design.BatteryKwh : 1;
            return Lateness * Math.Pow(batteryRatio, CorridorLoopParameters.Default.FailurePower);
        }
    }

    public override SimulationResult TrialDays => Trial;

    public override double RankedObjective => Objective + WaitingCost;

    public override FeedbackRound ToRound(int number) =>
        base.ToRound(number) with
        {
            Corridor = Design,
            Padding = Margins.Padding with { RecoveryMinutes = Design.RecoveryMinutes },
            ExtraWaitMinutes = Design == Fit.Design ? Fit.ExtraWaitMinutes : null,
        };
}
