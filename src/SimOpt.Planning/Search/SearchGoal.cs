namespace SimOpt.Planning.Search;

/// <summary>What a search is after.</summary>
internal enum SearchGoal
{
    /// <summary>A fair plan soon, as one of many that are compared.</summary>
    Sketch,

    /// <summary>The best plan that any means can give.</summary>
    Best,

    /// <summary>What a paper's method of column generation gives by itself.</summary>
    Dive,
}
