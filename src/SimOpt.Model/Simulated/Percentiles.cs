namespace SimOpt;

/// <summary>The values that half, nine tenths, 95% and 99% of a quantity's observations stay within.</summary>
public readonly record struct Percentiles
{
    internal Percentiles(double p50, double p90, double p95, double p99) => (P50, P90, P95, P99) = (p50, p90, p95, p99);

    /// <summary>The median.</summary>
    public double P50 { get; init; }

    /// <summary>The 90th percentile.</summary>
    public double P90 { get; init; }

    /// <summary>The 95th percentile.</summary>
    public double P95 { get; init; }

    /// <summary>The 99th percentile.</summary>
    public double P99 { get; init; }
}
