namespace SimOpt;

/// <summary>The tuning of a <see cref="BracketSearch"/>.</summary>
/// <param name="Least">The lowest setting.</param>
/// <param name="Most">The highest setting.</param>
/// <param name="Slope">The usual fall in the logarithm of the misses for one unit of setting.</param>
/// <param name="LongestStep">The most by which one reading moves the setting outside a bracket.</param>
internal sealed record BracketParameters(double Least, double Most, double Slope, double LongestStep)
{
    /// <summary>A reading of no misses at all counts as this share of the allowance.</summary>
    public double FewestMisses { get; init; } = 0.02;

    /// <summary>A new setting keeps this share of the bracket between itself and either end.</summary>
    public double Inset { get; init; } = 0.25;

    /// <summary>A bracket narrower than this share of the longest step is not split again.</summary>
    public double NarrowestBracket { get; init; } = 1.0 / 16;
}
