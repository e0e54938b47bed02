namespace SimOpt.Planning;

/// <summary>What a search is after.</summary>
internal enum Aim
{
    /// <summary>A fair plan soon, as one of many that are compared.</summary>
    Sketch,

    /// <summary>The best plan that any means can give.</summary>
    Best,

    /// <summary>What a paper's method of column generation gives by itself.</summary>
    Dive,
}
