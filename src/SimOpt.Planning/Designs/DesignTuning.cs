namespace SimOpt.Planning.Designs;

/// <summary>
/// How many designs are listed, and how long causes are looked for. No bound depends on these for its truth: what a
/// list leaves out has a bound of its own.
/// </summary>
internal sealed record DesignTuning
{
    public static DesignTuning Default { get; } = new();

    /// <summary>The most choices of batteries that are listed. Of more, a sample is taken.</summary>
    public int MostBatteryChoices { get; init; } = 1000;

    /// <summary>The sample shrinks until its choices, times the trips and the types, are no more than this.</summary>
    public int MostTripPricings { get; init; } = 2_000_000;

    /// <summary>The sample never shrinks below this many choices.</summary>
    public int FewestBatteryChoices { get; init; } = 9;

    /// <summary>
    /// At a site with cars, this many charger counts from the least are all tried. The step between counts then grows
    /// by one for each further span of this length.
    /// </summary>
    public int DenseChargerCounts { get; init; } = 64;

    /// <summary>The most designs that one queue hands out, which ends a search that has no time limit.</summary>
    public int MostDesigns { get; init; } = 5000;

    /// <summary>The most ranges of battery sizes that are examined to prove that none lasts a trip.</summary>
    public int MostBatteryRanges { get; init; } = 4096;

    /// <summary>The most extra units that are tried on a trip to share out its energy.</summary>
    public int MostRidersForEnergy { get; init; } = 64;

    /// <summary>The share of the time that may go to finding the extra units.</summary>
    public double RidersShare { get; init; } = 0.1;

    /// <summary>The share of the time limit by which looking for the cause of a failed search may overrun it.</summary>
    public double DiagnosisShare { get; init; } = 0.02;
}
