namespace SimOpt.Planning.Proofs;

/// <summary>
/// The settings of the work on a bound. They bear on how tight it gets, and never on whether it holds.
/// </summary>
internal sealed record ProofTuning
{
    public static ProofTuning Default { get; } = new();

    /// <summary>The rounds of column generation in one slice of work on the root.</summary>
    public int SliceRounds { get; init; } = 40;

    public int MostSlices { get; init; } = 8;

    /// <summary>The rounds from one bound to the next, where a tree is to follow and where none is.</summary>
    public (int BeforeTree, int Otherwise) RootProofEvery { get; init; } = (5, 20);

    /// <summary>The proximal master's tolerance, as a share of a negligible saving.</summary>
    public double RoughTolerance { get; init; } = 0.3;

    /// <summary>The nodes of the tree in one step of work, for a small problem and for another.</summary>
    public (int Small, int Large) NodesPerStep { get; init; } = (30, 10);

    /// <summary>The proximal master's rounds at a node.</summary>
    public (int Small, int Large) RoughRounds { get; init; } = (20, 60);

    /// <summary>The rounds from one bound to the next at a node.</summary>
    public int NodeProofEvery { get; init; } = 10;

    /// <summary>The simplex master's rounds at a node.</summary>
    public int ExactRounds { get; init; } = 200;

    /// <summary>Its tolerance, as a share of the cutoff.</summary>
    public (double Small, double Large) ExactTolerance { get; init; } = (1e-7, 1e-5);

    /// <summary>In the simplex master's answer, a count this near to a whole number is whole.</summary>
    public double Whole { get; init; } = 1e-4;

    /// <summary>In the proximal master's, one this far from a whole number is clearly not.</summary>
    public double ClearlyFractional { get; init; } = 0.1;

    /// <summary>
    /// The search goes on down the likelier side while its bound stays in this best share of the gap.
    /// </summary>
    public double PlungeShare { get; init; } = 0.25;
}
