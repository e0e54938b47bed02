namespace SimOpt.Planning.Pricing;

/// <summary>How far column generation goes.</summary>
/// <param name="Rounds">The most rounds with the proximal master.</param>
/// <param name="Tolerance">It is done when better columns could save less than this.</param>
internal sealed record Effort(int Rounds, double Tolerance)
{
    /// <summary>The rounds for a whole problem's first solve.</summary>
    public const int RootRounds = 200;

    /// <summary>The rounds for each step of a dive.</summary>
    public const int DiveRounds = 8;

    /// <summary>The part of a dive's time that goes to its first solve.</summary>
    public const double RootTimeShare = 0.4;

    /// <summary>The most rounds with the simplex master after that.</summary>
    public int ExactRounds { get; init; }

    /// <summary>The simplex master is done when its value is within this of the bound.</summary>
    public double ExactTolerance { get; init; }

    /// <summary>The rounds from one bound to the next; 0 for no bounds.</summary>
    public int ProofEvery { get; init; }

    public bool Proves => ProofEvery > 0;
}
