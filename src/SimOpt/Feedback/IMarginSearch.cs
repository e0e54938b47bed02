namespace SimOpt;

/// <summary>A way to choose the margins of one round from the outcome of those before.</summary>
internal interface IMarginSearch
{
    Margins Next();

    /// <summary>Takes in how the plan for the last margins fared.</summary>
    /// <param name="candidate">That plan.</param>
    /// <param name="isUrgent">Whether no plan holds as yet, so that it is better to overshoot.</param>
    void Learn(Candidate candidate, bool isUrgent);

    /// <summary>Takes in that the last margins left no plan.</summary>
    void BackOff();
}
