namespace SimOpt;

/// <summary>What the feedback loop plans with: it makes a plan for given margins, and puts it on trial.</summary>
/// <typeparam name="TCandidate">What is known of a plan after its trial.</typeparam>
internal interface IRoundPlanner<TCandidate>
    where TCandidate : Candidate
{
    /// <param name="margins">The margins to keep.</param>
    /// <param name="effort">How hard to search.</param>
    /// <param name="time">The most time to take; null for no limit.</param>
    /// <exception cref="NoPlanException">No plan with these margins was found.</exception>
    Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time);

    /// <summary>Plans with a tight bound; null if <see cref="Plan"/> already proves all that it can.</summary>
    /// <exception cref="NoPlanException">No plan was found in time.</exception>
    Proposal? Prove(Margins margins, TimeSpan? time);

    /// <summary>
    /// Simulates the last plan made, and adjusts it to what the days show. It returns the rounds that this adds to the
    /// pool, of which there are none if the plan is not new.
    /// </summary>
    IReadOnlyList<TCandidate> Evaluate(RoundKind kind, Proposal proposal, CandidatePool<TCandidate> pool);
}

/// <summary>How hard a planner searches in one round.</summary>
internal enum SearchEffort
{
    /// <summary>Enough to tell what the margins cost and achieve.</summary>
    Quick,

    /// <summary>Enough for a plan that may be the result.</summary>
    Thorough,
}

/// <summary>A checked plan before its trial, and the margins that it keeps.</summary>
internal sealed record Proposal(Margins Margins, Solution Solution);
