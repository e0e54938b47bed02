namespace SimOpt;

/// <summary>The values that half, nine tenths, 95% and 99% of a quantity's observations stay within.</summary>
/// <param name="P50">The median.</param>
/// <param name="P90">The 90th percentile.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="P99">The 99th percentile.</param>
public readonly record struct Percentiles(double P50, double P90, double P95, double P99);
