namespace SimOpt;

/// <summary>A round's plan, with what the loop knows of it.</summary>
/// <param name="Kind">Where it came from.</param>
/// <param name="Margins">What the planner was told.</param>
/// <param name="Solution">The checked plan.</param>
internal abstract record Candidate(RoundKind Kind, Margins Margins, Solution Solution)
{
    /// <summary>Whether it safely meets every target that a schedule can reach.</summary>
    public bool Holds { get; init; }

    /// <summary>Whether it only repeats another round's plan, which can be chosen in its place.</summary>
    public bool IsCopy { get; init; }

    /// <summary>1 if it meets the targets, and otherwise the product of the factors by which it misses them.</summary>
    public abstract double Miss { get; }

    /// <summary>Its <see cref="Miss"/> without the failures that nobody has tried to repair.</summary>
    public virtual double MissAfterRepair => Miss;

    /// <summary>Its figures on the trial days, which all rounds meet.</summary>
    public abstract SimulationResult TrialDays { get; }

    /// <summary>Days that only this plan met; null if it was not put to that test.</summary>
    public virtual SimulationResult? ConfirmationDays => null;

    public Plan Plan => Solution.Plan;

    public double Objective => Solution.Objective;

    /// <summary>What rounds are ranked by: the objective, and any cost that only simulation shows.</summary>
    public virtual double RankedObjective => Objective;

    public bool IsCheaperThan(Candidate other) => Objective < other.Objective - FeedbackTolerance.Objective;

    public virtual FeedbackRound ToRound(int number) =>
        new()
        {
            Number = number,
            Kind = Kind,
            LatePrice = Margins.LatePrice,
            Deviations = Margins.Deviations,
            EnergyFactor = Margins.Corridor?.EnergyFactor ?? 1,
            Padding = Margins.Padding,
            Objective = Objective,
            Vehicles = Plan.Duties.Count,
            Chargers = Plan.Design.ChargerCount,
            OnTimeShare = TrialDays.Metrics[Metric.OnTimeShare],
            CleanDayShare = TrialDays.Metrics[Metric.CleanDayShare],
        };
}
