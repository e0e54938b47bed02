namespace SimOpt.Reports;

/// <summary>The rounds of a feedback loop, as the report needs them.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Rounds">The rounds, the deterministic one first.</param>
/// <param name="DeterministicDays">That round's plan on the first of the reported days.</param>
internal sealed record FeedbackView(
    Scenario Scenario,
    IReadOnlyList<FeedbackRound> Rounds,
    SimulationResult DeterministicDays
)
{
    /// <summary>The chosen plan on the reported days.</summary>
    public required SimulationResult Reported { get; init; }

    /// <summary>The days that confirmed it; null if none did.</summary>
    public required SimulationResult? Confirmation { get; init; }

    public required int TrialDays { get; init; }

    /// <summary>What keeps it from its targets; null if nothing does.</summary>
    public required string? Limit { get; init; }

    public FeedbackRound Deterministic => Rounds[0];

    public FeedbackRound Chosen => Rounds.First(round => round.IsChosen);

    /// <summary>Whether no plan was found that costs less than the chosen one, even if nothing varies.</summary>
    public bool ChosenIsCheapest => Chosen.Objective <= Deterministic.Objective;

    /// <summary>The cheapest uniform padding that met the targets on the trial days.</summary>
    public FeedbackRound? Padded =>
        Rounds.Where(round => round.Kind == RoundKind.Padding && Meets(round)).MinBy(round => round.Objective);

    /// <summary>What the objective is called where it is shown as money.</summary>
    public string CostName => Scenario.Weights == new Weights() ? "Cost" : "Weighted cost";

    /// <summary>Whether a round met the targets, on its confirmation days if it had any.</summary>
    public bool Meets(FeedbackRound round)
    {
        var isPunctual = round.OnTimeShare.Mean >= (Scenario.Reliability.OnTimeShare ?? 0);
        var isClean = round.CleanDayShare.Mean >= (Scenario.Reliability.CleanDayShare ?? 0);
        return round.IsConfirmed ?? (isPunctual && isClean);
    }
}
