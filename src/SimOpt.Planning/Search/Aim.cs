namespace SimOpt.Planning;

/// <summary>What a search is after.</summary>
internal enum Aim
{
    /// <summary>A good plan, by any means.</summary>
    Plan,

    /// <summary>A good plan and a tight bound.</summary>
    PlanAndBound,

    /// <summary>What a paper's method of column generation gives by itself, with its bound.</summary>
    Dive,
}
