namespace SimOpt.Files;

/// <summary>What shows the stretch of a shape that a trip covers, from the surest to the least sure.</summary>
internal enum CoverEvidence
{
    /// <summary>The <c>shape_dist_traveled</c> of its end stops, which their positions bear out.</summary>
    DistanceColumn,

    /// <summary>Its end stops lie at the shape's ends.</summary>
    Ends,

    /// <summary>The positions of its stops, which may fit the shape in several ways.</summary>
    Positions,
}
