namespace SimOpt.Planning.Corridors;

/// <summary>The tuning of the exact method. It changes how soon a design is found, and never the optimum.</summary>
internal sealed record ExactSettings
{
    /// <summary>
    /// A grid of about this many places is solved in a moment. One with twice as many or more starts from the best
    /// design on such a grid.
    /// </summary>
    public int CoarsePlaces { get; init; } = 150;

    /// <summary>Each of the evenly spaced first designs has this share more stops than the one before.</summary>
    public double EvenDesignGrowth { get; init; } = 0.1;

    /// <summary>
    /// The steps into which <see cref="CostToGo"/> divides a battery's range. More give a tighter bound, which takes
    /// longer to compute.
    /// </summary>
    public int StepsInRange { get; init; } = 48;

    /// <summary>How closely a message names the smallest battery that serves, in usable kWh.</summary>
    public double AdviceKwh { get; init; } = 1e-3;
}
