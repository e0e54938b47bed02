namespace SimOpt;

/// <summary>Says which margins the feedback loop tries after the deterministic plan.</summary>
/// <typeparam name="TCandidate">What is known of a plan after its trial.</typeparam>
internal interface IMarginRule<TCandidate>
    where TCandidate : Candidate
{
    /// <summary>The stages. Each is asked for when the one before has ended, so it may depend on the pool.</summary>
    IEnumerable<Stage<TCandidate>> Stages(CandidatePool<TCandidate> pool);
}

/// <summary>A series of rounds of one kind.</summary>
/// <param name="Kind">That kind.</param>
/// <param name="Search">What chooses their margins.</param>
/// <param name="Limits">When the series ends.</param>
/// <param name="Effort">How hard each round searches.</param>
internal sealed record Stage<TCandidate>(
    RoundKind Kind,
    IMarginSearch<TCandidate> Search,
    StageLimits Limits,
    SearchEffort Effort = SearchEffort.Quick
)
    where TCandidate : Candidate;
