namespace SimOpt.Planning.Problem;

/// <summary>A charging rate that a battery takes all the way up to a level.</summary>
internal readonly record struct Band(double KwhPerSecond, double Top);
