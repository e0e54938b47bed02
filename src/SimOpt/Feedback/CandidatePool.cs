namespace SimOpt;

/// <summary>The plans tried so far, the deterministic one first, and which of them is the best.</summary>
internal sealed class CandidatePool<TCandidate>(LoopParameters parameters)
    where TCandidate : Candidate
{
    private readonly List<TCandidate> candidates = [];

    public IReadOnlyList<TCandidate> Candidates => candidates;

    /// <summary>The cheapest plan found if nothing varies.</summary>
    public TCandidate Deterministic => candidates[0];

    /// <summary>The cheapest plan that holds; null if none does.</summary>
    public TCandidate? Incumbent => Eligible.Where(plan => plan.Holds).MinBy(plan => plan.RankedObjective);

    /// <summary>The incumbent, or else the cheapest of the plans that come nearest.</summary>
    public TCandidate Best => Incumbent ?? Nearest();

    private IEnumerable<TCandidate> Eligible => candidates.Where(plan => !plan.IsCopy);

    public void Add(IEnumerable<TCandidate> rounds) => candidates.AddRange(rounds);

    /// <summary>
    /// Takes a cheaper plan as the deterministic one. If the old one is still the best, it stays as an ordinary round.
    /// </summary>
    public void ReplaceDeterministic(TCandidate cheaper)
    {
        var old = Deterministic;
        candidates.Insert(0, cheaper);
        if (ReferenceEquals(Best, old))
            candidates[1] = old with { Kind = RoundKind.Feedback };
        else
            candidates.RemoveAt(1);
    }

    /// <summary>
    /// A plan with margins is also a plan for a day on which nothing varies. So if a later round found a cheaper one
    /// than the search without margins had time for, that is the deterministic plan too.
    /// </summary>
    public void TakeCheapestAsDeterministic()
    {
        var cheapest = candidates.MinBy(plan => plan.Objective)!;
        if (!cheapest.IsCheaperThan(Deterministic))
            return;
        var copy = cheapest with { Kind = RoundKind.Deterministic, Margins = Deterministic.Margins, IsCopy = true };
        ReplaceDeterministic(copy);
    }

    /// <summary>Whether a plan with some objective would beat the incumbent by enough to be worth testing.</summary>
    public bool CouldImprove(double objective)
    {
        if (Incumbent is not { } incumbent)
            return true;
        var leastSaving = Math.Max(FeedbackTolerance.Objective, parameters.LeastSavingShare * PremiumOf(incumbent));
        return objective < incumbent.Objective - leastSaving;
    }

    /// <summary>Whether a saving on a plan is large enough to be worth a search.</summary>
    public bool IsGain(TCandidate candidate, double saving) =>
        saving > parameters.LeastGainShare * Math.Max(0, PremiumOf(candidate));

    /// <summary>Whether one plan misses the targets by clearly less than another.</summary>
    public bool IsNearer(TCandidate candidate, TCandidate other) =>
        parameters.EquallyNearFactor * candidate.Miss < other.Miss;

    /// <summary>
    /// Whether a plan misses so narrowly that a slightly better one might hold, and would save much if it did.
    /// </summary>
    public bool IsNearMiss(TCandidate candidate)
    {
        var isNear = candidate.MissAfterRepair <= parameters.NearMissFactor;
        if (candidate.Holds || candidate.Kind == RoundKind.Deterministic || !isNear)
            return false;
        if (Incumbent is not { } incumbent)
            return true;
        var saving = incumbent.RankedObjective - candidate.RankedObjective;
        return saving >= parameters.NearMissSavingShare * PremiumOf(incumbent);
    }

    /// <summary>Whether the best plan is now better than an earlier best by enough to go on searching.</summary>
    public bool HasGainedOn(TCandidate earlier)
    {
        var best = Best;
        if (!earlier.Holds)
            return best.Holds || best.Miss < (1 - parameters.LeastGainShare) * earlier.Miss;
        return IsGain(earlier, earlier.RankedObjective - best.RankedObjective);
    }

    /// <summary>What a plan's reliability costs.</summary>
    private double PremiumOf(TCandidate candidate) => candidate.RankedObjective - Deterministic.Objective;

    private TCandidate Nearest()
    {
        var nearest = Eligible.MinBy(plan => plan.Miss)!;
        return Eligible.Where(plan => !IsNearer(nearest, plan)).MinBy(plan => plan.RankedObjective)!;
    }
}
