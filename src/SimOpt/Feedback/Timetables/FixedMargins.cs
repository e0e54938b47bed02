namespace SimOpt;

/// <summary>One round with margins that are known beforehand.</summary>
internal sealed class FixedMargins(Margins margins) : IMarginSearch<TimetableCandidate>
{
    private bool isTried;

    /// <summary>The round's plan; null if it found no new one.</summary>
    public TimetableCandidate? Outcome { get; private set; }

    public Margins? Next()
    {
        if (isTried)
            return null;
        isTried = true;
        return margins;
    }

    public void Learn(TimetableCandidate candidate) => Outcome = candidate;

    public void BackOff() { }
}
