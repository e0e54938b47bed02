namespace SimOpt;

/// <summary>How the feedback loop ended.</summary>
/// <param name="Pool">The plans that it tried.</param>
/// <param name="LowerBound">
/// The deterministic plan's bound, which holds for every plan that keeps the scenario's own padding.
/// </param>
/// <param name="Stop">Why it ended.</param>
/// <param name="Refusal">What the planner said when it found no plan for wider margins; null if it always did.</param>
internal sealed record FeedbackOutcome<TCandidate>(
    CandidatePool<TCandidate> Pool,
    double? LowerBound,
    StopReason Stop,
    string? Refusal
)
    where TCandidate : Candidate
{
    /// <summary>What to tell the user if the search was cut short and no plan holds; null if it finished.</summary>
    public string? CutShort =>
        Stop switch
        {
            StopReason.Cancelled => "The search was interrupted before any plan held.",
            StopReason.TimeLimit => "The limit is the time allowed: no plan held before it ran out. Allow more.",
            _ => null,
        };
}
