namespace SimOpt;

/// <summary>The differences that the feedback loop puts down to rounding.</summary>
internal static class FeedbackTolerance
{
    /// <summary>Two objectives that are closer than this are the same.</summary>
    public const double Objective = 1e-6;

    /// <summary>A share, a chance or a ratio below this counts as zero, and no divisor is smaller.</summary>
    public const double Share = 1e-9;
}
