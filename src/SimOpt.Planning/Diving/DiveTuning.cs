namespace SimOpt.Planning.Diving;

/// <summary>The settings of a dive.</summary>
internal sealed record DiveTuning
{
    public static DiveTuning Default { get; } = new();

    /// <summary>A share this near to a whole number counts as that number.</summary>
    public double Nearly { get; init; } = 0.1;

    /// <summary>A site gets another charger once the fractional answer uses this much of it.</summary>
    public double WorthACharger { get; init; } = 0.15;

    /// <summary>
    /// Duties that are used whole are all kept at once only if the answer misses less than this share of seats.
    /// </summary>
    public double Trusted { get; init; } = 0.15;

    /// <summary>The factor on the rounds after the fleet and the chargers have been rounded up.</summary>
    public double RestartRounds { get; init; } = 3;

    /// <summary>The most by which the rounds after each step multiply as the problem shrinks.</summary>
    public double MostMoreRounds { get; init; } = 5;

    /// <summary>The simplex master takes over once no more than this many roles lack vehicles.</summary>
    public int ExactSeats { get; init; } = 50;

    /// <summary>Its most rounds.</summary>
    public int ExactRounds { get; init; } = 30;

    /// <summary>Its tolerance, as a share of the proximal master's.</summary>
    public double ExactTolerance { get; init; } = 0.1;

    /// <summary>How much chance is added to the choice of the most used duty, as a share of its use.</summary>
    public double Noise { get; init; }

    /// <summary>The share of the time left that a dive may take. The rest is for placing its charges.</summary>
    public double TimeShare { get; init; } = 0.9;
}
