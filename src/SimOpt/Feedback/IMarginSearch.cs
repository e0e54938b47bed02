namespace SimOpt;

/// <summary>A way to choose the margins of one round from the outcome of those before.</summary>
/// <typeparam name="TCandidate">What is known of a plan after its trial.</typeparam>
internal interface IMarginSearch<in TCandidate>
    where TCandidate : Candidate
{
    /// <summary>The next margins; null if there is nothing new to try.</summary>
    Margins? Next();

    /// <summary>Takes in how the plan for the last margins fared. It is in the pool by then.</summary>
    void Learn(TCandidate candidate);

    /// <summary>Takes in that no plan was found for the last margins.</summary>
    void BackOff();
}
