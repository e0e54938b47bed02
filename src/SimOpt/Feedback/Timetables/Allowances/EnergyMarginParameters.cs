namespace SimOpt;

/// <summary>The tuning of the energy margins: by type, for charges that fall short, and for single trips.</summary>
internal sealed record EnergyMarginParameters
{
    public static EnergyMarginParameters Default { get; } = new();

    /// <summary>
    /// The share of the allowed failures that single trips may take by outlasting a battery, before a larger one is
    /// asked for.
    /// </summary>
    public double RangeRiskShare { get; init; } = 0.7;

    /// <summary>The largest reserve, as a share of the usable battery.</summary>
    public double MostReserveShare { get; init; } = 0.5;

    /// <summary>
    /// Charges begin to count as short when the duties' lowest levels vary this many times as much as their use
    /// explains.
    /// </summary>
    public double MildShortfall { get; init; } = 1.25;

    /// <summary>The same ratio at which the shortfall counts in full.</summary>
    public double SevereShortfall { get; init; } = 2.5;

    /// <summary>That ratio is taken from the duty that this share of all duties exceed.</summary>
    public double WorstDutyShare { get; init; } = 0.25;

    /// <summary>
    /// At a full shortfall, the deviations of run time to wait before a charge for each deviation of energy.
    /// </summary>
    public double WaitPerDeviation { get; init; } = 0.55;

    /// <summary>At a full shortfall, the share of the trips' margins that stays in the reserve.</summary>
    public double LeastPooledShare { get; init; } = 0.42;

    /// <summary>A shorter wait before a charge is not worth planning for.</summary>
    public double LeastWaitMinutes { get; init; } = 1;

    /// <summary>The most that one round adds to a trip's correction, as a share of its energy.</summary>
    public double MostCorrectionStep { get; init; } = 0.25;

    /// <summary>A trip's correction decays after a round in which its duty had this many deviations to spare.</summary>
    public double SpareDeviations { get; init; } = 1;

    /// <summary>The share of the correction that then remains.</summary>
    public double CorrectionDecay { get; init; } = 0.7;

    /// <summary>The share of its line's mean correction that a trip gets on top of its own.</summary>
    public double LineCorrectionShare { get; init; } = 0.5;

    /// <summary>
    /// The margin, in deviations, from which a bias of run times is allowed for in full. Batteries that need no margin
    /// have room for the bias as well.
    /// </summary>
    public double FullBiasDeviations { get; init; } = 1;

    /// <summary>The share of a bias to allow for beside a margin.</summary>
    public double BiasWeight(double deviations) => Math.Min(1, deviations / FullBiasDeviations);
}
