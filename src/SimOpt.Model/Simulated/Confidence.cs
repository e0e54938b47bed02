namespace SimOpt;

/// <summary>The level of every <see cref="Figure"/>'s interval.</summary>
internal static class Confidence
{
    /// <summary>The normal distribution's 97.5th percentile, which gives an interval of 95%.</summary>
    public const double Z = 1.959963984540054;
}
