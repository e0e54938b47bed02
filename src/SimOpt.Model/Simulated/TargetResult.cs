namespace SimOpt;

/// <summary>A reliability target beside what the simulation found.</summary>
public sealed record TargetResult
{
    internal TargetResult(string metric, double target, Figure achieved) =>
        (Metric, Target, Achieved) = (metric, target, achieved);

    /// <summary>The metric's name.</summary>
    public string Metric { get; init; }

    /// <summary>The least value that is asked for, a share from 0 to 1.</summary>
    public double Target { get; init; }

    /// <summary>The simulated value.</summary>
    public Figure Achieved { get; init; }

    /// <summary>Whether nothing random bears on the metric, so that its mean decides.</summary>
    internal bool IsCertain { get; init; }

    /// <summary>
    /// Whether the whole interval reaches the target. A target of 1, which no sample can prove, holds if nothing
    /// failed.
    /// </summary>
    public bool Holds => (IsCertain || Target >= 1 ? Achieved.Mean : Achieved.Low) >= Target;

    /// <summary>
    /// Whether the whole interval is below the target. If it neither holds nor fails, more days would decide.
    /// </summary>
    public bool Fails => (IsCertain ? Achieved.Mean : Achieved.High) < Target;
}
