using SimOpt.Planning;

namespace SimOpt;

/// <summary>Plans a timetable for the feedback loop, each time from the duties found before.</summary>
internal sealed class TimetablePlanner(Scenario scenario, RunOptions options, PlanTrials trials)
    : IRoundPlanner<TimetableCandidate>
{
    private readonly Replanner replanner = new();

    public Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time) =>
        Solve(margins, options.ForRound(margins, effort, time), proves: false);

    public Proposal Prove(Margins margins, TimeSpan? time)
    {
        var planning = options.ForRound(margins, SearchEffort.Thorough, time) with { Progress = options.Progress };
        return Solve(margins, planning, proves: true);
    }

    /// <summary>The plans that feedback is measured against stay as the planner made them.</summary>
    public IReadOnlyList<TimetableCandidate> Evaluate(
        RoundKind kind,
        Proposal proposal,
        CandidatePool<TimetableCandidate> pool
    ) =>
        kind is RoundKind.Deterministic or RoundKind.Padding
            ? trials.AsPlanned(kind, proposal, pool)
            : trials.Repaired(kind, proposal, pool, replanner.Recharger());

    private Proposal Solve(Margins margins, PlanOptions planning, bool proves) =>
        new(margins, replanner.Solve(scenario with { Padding = margins.Padding }, planning, proves));
}
