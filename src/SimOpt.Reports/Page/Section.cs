namespace SimOpt.Reports;

/// <summary>One topic of a report, under its own heading.</summary>
/// <param name="Title">The heading.</param>
/// <param name="Blocks">What stands under it, in order. A section with none is left out.</param>
internal sealed record Section(string Title, IReadOnlyList<IBlock> Blocks)
{
    /// <summary>Whether it explains the verdict, and so comes before the sections that describe the plan.</summary>
    public bool Leads { get; init; }
}
