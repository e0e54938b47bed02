namespace SimOpt.Planning.Master;

/// <summary>
/// The tuning of <see cref="ProximalMaster"/> and of its first guess. It affects speed, never a bound's truth.
/// </summary>
internal sealed record ProximalSettings
{
    public static ProximalSettings Default { get; } = new();

    /// <summary>The sweeps over all columns in one solve.</summary>
    public int FullSweeps { get; init; } = 4;

    /// <summary>The sweeps over the columns in use that follow each full sweep.</summary>
    public int ActiveSweeps { get; init; } = 8;

    /// <summary>
    /// The part of the way to the new duals that the centre goes after a solve. Going all the way makes them swing.
    /// </summary>
    public double Damping { get; init; } = 0.3;

    /// <summary>How fast a site's duals move, against one trip's.</summary>
    public double SiteWeight { get; init; } = 0.3;

    /// <summary>How fast the duals of a busy hour move together, against one trip's.</summary>
    public double HourWeight { get; init; } = 30;

    /// <summary>The factor on a row's step after its dual has moved the same way twice.</summary>
    public double Acceleration { get; init; } = 1.15;

    /// <summary>The factor on a row's step after its dual has turned or stood still.</summary>
    public double Braking { get; init; } = 0.6;

    /// <summary>The most that acceleration multiplies the step of a site's row, or of the count of vehicles.</summary>
    public double MostStepFactor { get; init; } = 30;

    /// <summary>
    /// The same for the other rows during a dive. Before one they get none, as any unevenness among the trips' duals
    /// weakens the bound.
    /// </summary>
    public double MostTripStepFactor { get; init; } = 20;

    /// <summary>The idle columns that are kept for each one in use.</summary>
    public double IdlePerUsed { get; init; } = 6;

    /// <summary>The idle columns that are kept however few are in use.</summary>
    public int FewestIdle { get; init; } = 500;

    /// <summary>Idle columns are dropped once there are this many times as many as are kept.</summary>
    public double IdleOverflow { get; init; } = 1.2;

    /// <summary>
    /// The most of a vehicle's cost that the first guess puts on a trip, in units of a trip's own cost.
    /// </summary>
    public double MostGuessPerTrip { get; init; } = 3;

    /// <summary>The first step, in units of a trip's own cost.</summary>
    public double FirstStep { get; init; } = 0.1;
}
