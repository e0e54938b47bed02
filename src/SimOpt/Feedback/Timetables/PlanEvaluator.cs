using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Judges a timetable's plans. All of them meet the same trial days, which steer the search. The cheapest of many that
/// pass there has probably been lucky, so a plan holds only if days of its own confirm it. Either test ends as soon as
/// its outcome is clear.
/// </summary>
internal sealed class PlanEvaluator
{
    /// <summary>Confirmations' seeds differ in high bits, far from those of a run with the next seed.</summary>
    private const int ConfirmationSeedShift = 20;

    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly RunClock clock;
    private readonly MissAllowance allowance;

    /// <summary>The plans that have had their confirmation. None gets a second, which luck might let it pass.</summary>
    private readonly List<Plan> tested = [];

    public PlanEvaluator(Scenario scenario, RunOptions options, RunClock clock)
    {
        (this.scenario, this.options, this.clock) = (scenario, options, clock);
        Sizes = new SampleSizes(scenario, options, clock);
        allowance = new MissAllowance(scenario, Sizes);
    }

    public SampleSizes Sizes { get; }

    /// <summary>The share of days that may fail in a plan that is to be confirmed.</summary>
    public double AllowedFailures => allowance.Failures;

    private static EvaluationParameters Parameters => EvaluationParameters.Default;

    /// <summary>Simulates a plan on the first trial days, and on as many more as it takes to judge it.</summary>
    /// <param name="kind">Where it came from.</param>
    /// <param name="proposal">The plan.</param>
    /// <param name="pool">The plans that it must beat.</param>
    public TimetableCandidate Try(RoundKind kind, Proposal proposal, CandidatePool<TimetableCandidate> pool)
    {
        var couldWin = pool.CouldImprove(proposal.Solution.Objective);
        var hasIncumbent = pool.Incumbent is not null;
        bool IsDecided(int days, IReadOnlyDictionary<string, Figure> metrics)
        {
            if (days < Parameters.FewestDays)
                return false;

            // Until some plan holds, the batteries of a late one still matter: it may be the nearest.
            bool RulesOut(TargetResult target) =>
                (hasIncumbent || target.Metric == Metric.CleanDayShare || scenario.Reliability.CleanDayShare is null)
                && ClearlyFails(allowance.Excess(target, days, metrics));
            bool Passes(TargetResult target) => ClearlyPasses(allowance.Excess(target, days, metrics));
            var targets = allowance.TargetsOf(metrics);
            return !couldWin || targets.Any(RulesOut) || targets.All(Passes);
        }

        // A slow machine under a tight limit gets fewer days rather than no further round.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(clock.TrialsDeadline);
        deadline.CancelAfter(clock.HardLimit * Parameters.TimeShare ?? Timeout.InfiniteTimeSpan);

        var trialDays = Days(Sizes.Trial, options.TrialSeed, deadline.Token) with { IsDecided = IsDecided };
        var started = clock.Elapsed;
        var seen = Simulator.Observe(scenario, proposal.Solution.Plan, trialDays);
        Sizes.Timed(seen.Result.Days, clock.Elapsed - started);
        return new TimetableCandidate(kind, proposal.Margins, proposal.Solution, seen, allowance.Assess(seen.Result));
    }

    /// <summary>Puts a plan to the test of days of its own, if it may pass and would then be the incumbent.</summary>
    public TimetableCandidate ConfirmIfPromising(TimetableCandidate candidate, CandidatePool<TimetableCandidate> pool)
    {
        // A plan that just misses on the trial days seldom passes, so it gets its chance only when rounds find no
        // better.
        var isLastResort = pool.Incumbent is null && pool.Candidates.Count >= Parameters.RoundsBeforeLastResort;
        bool MayHold(TargetResult target)
        {
            var excess = allowance.Excess(target, candidate.TrialDays.Days, candidate.TrialDays.Metrics);
            var luck = isLastResort ? (excess.Mean - excess.Low) / 2 : 0;
            return target is { Holds: true, IsCertain: true } || excess.Mean - luck <= 1;
        }

        var mayHold = candidate.Trial.Targets.All(MayHold);
        var isPromising = mayHold && pool.CouldImprove(candidate.Objective) && !tested.Exists(candidate.Plan.SameAs);
        return isPromising && !clock.TrialsAreOver ? Confirm(candidate) : candidate;
    }

    private static bool ClearlyFails(Figure excess) =>
        excess.Mean - Parameters.ClearIntervals * (excess.Mean - excess.Low) > 1;

    private static bool ClearlyPasses(Figure excess) =>
        excess.Mean + Parameters.ClearIntervals * (excess.High - excess.Mean) < 1;

    private TimetableCandidate Confirm(TimetableCandidate candidate)
    {
        var mostDays = Sizes.Confirmation;
        var test = new SequentialConfirmation(mostDays, Sizes.ToClear);
        bool IsDecided(int days, IReadOnlyDictionary<string, Figure> metrics) =>
            test.IsDecided(allowance.TargetsOf(metrics), days);

        tested.Add(candidate.Plan);
        var seed = options.TrialSeed ^ (tested.Count << ConfirmationSeedShift);
        var ownDays = Days(mostDays, seed, clock.TrialsDeadline) with { IsDecided = IsDecided };
        var days = Simulator.Simulate(scenario, candidate.Plan, ownDays);

        // The intervals of a handful of days can be narrow by chance.
        if (days.Days < Parameters.FewestTellingDays)
            return candidate;

        bool IsConfirmed(TargetResult target) =>
            target.Holds
            && (target.IsCertain || ConfirmationTest.Clears(target.Achieved, days.Days, target.Target, Sizes.ToClear));
        var confirmation = allowance.Assess(days);
        return candidate with { Confirmation = confirmation, Holds = confirmation.Targets.All(IsConfirmed) };
    }

    private SimulationOptions Days(int days, int seed, CancellationToken deadline) =>
        options.Simulating.ForTrial() with
        {
            Days = days,
            Seed = seed,
            Cars = false,
            Cancellation = deadline,
        };
}
