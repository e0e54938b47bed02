namespace SimOpt;

/// <summary>Uniform margins that the planner keeps. The checker and the simulator do not see them.</summary>
public sealed record Padding
{
    /// <summary>Minutes left free after every trip.</summary>
    public double RecoveryMinutes { get; init; }

    /// <summary>
    /// The share of the usable battery (<c>soc.max</c> − <c>soc.min</c>) that is kept in reserve; below 1.
    /// </summary>
    public double EnergyReserveShare { get; init; }
}
