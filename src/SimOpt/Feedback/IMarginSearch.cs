namespace SimOpt;

/// <summary>A way to choose the margins of one round from the outcome of those before.</summary>
internal interface IMarginSearch
{
    Margins Next();

    /// <summary>Takes in how the plan for the last margins fared.</summary>
    /// <param name="candidate">That plan.</param>
    /// <param name="incumbent">The cheapest plan that holds, which may be the same; null if none does as yet.</param>
    void Learn(Candidate candidate, Candidate? incumbent);

    /// <summary>Takes in that the last margins left no plan.</summary>
    void BackOff();
}
