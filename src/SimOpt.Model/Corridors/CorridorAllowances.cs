namespace SimOpt;

/// <summary>What simulation has taught the planner about a line.</summary>
internal sealed record CorridorAllowances
{
    /// <summary>Battery and chargers must cope with this multiple of the nominal energy use.</summary>
    public double EnergyFactor { get; init; } = 1;

    /// <summary>The least recovery time at each terminal.</summary>
    public double RecoveryMinutes { get; init; }

    /// <summary>
    /// The variance of the gaps between buses, in minutes². It adds variance / (2 × headway) to the mean wait.
    /// </summary>
    public double HeadwayVariance { get; init; }
}
