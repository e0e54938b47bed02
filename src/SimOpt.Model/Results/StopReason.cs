namespace SimOpt;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The plan is proven to be within 0.01% of the optimum.</summary>
    Optimal,

    /// <summary>The method ran to its end, or no longer improved.</summary>
    Finished,

    /// <summary>The time limit came.</summary>
    TimeLimit,

    /// <summary>The iteration limit came.</summary>
    IterationLimit,

    /// <summary>The user stopped it.</summary>
    Cancelled,
}
