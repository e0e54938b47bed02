namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// What vehicles do on an arc; many arcs share one. A vehicle at any level is a mix of the lowest and the highest
/// passage, so those two are the arc's only columns.
/// </summary>
/// <param name="Low">The passage with the least energy aboard.</param>
/// <param name="High">The passage with the most.</param>
internal sealed record Move(Passage Low, Passage High)
{
    /// <summary>Whether the two passages differ.</summary>
    public bool HasTwoPassages { get; } = Low != High;

    /// <summary>The time that it takes, for a move within the sites.</summary>
    public int Seconds { get; init; }

    /// <summary>What each vehicle adds to the rows that are not those of nodes.</summary>
    public (int Row, double Amount)[] Uses { get; init; } = [];

    /// <summary>Whether its columns stay in the working set even while nothing flows over them.</summary>
    public bool IsAlwaysKept { get; init; }
}
