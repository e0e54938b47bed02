namespace SimOpt;

/// <summary>A reliability target beside what the simulation found.</summary>
/// <param name="Metric">The metric's name.</param>
/// <param name="Target">The least value that is asked for.</param>
/// <param name="Achieved">The simulated value.</param>
public sealed record TargetResult(string Metric, double Target, Figure Achieved)
{
    /// <summary>Whether nothing random bears on the metric, so that its mean decides.</summary>
    public bool IsCertain { get; init; }

    /// <summary>Whether the whole interval reaches the target. A target of 1, which no sample can prove, holds if nothing failed.</summary>
    public bool Holds => (IsCertain || Target >= 1 ? Achieved.Mean : Achieved.Low) >= Target;

    /// <summary>Whether the whole interval is below the target. If it neither holds nor fails, more days would decide.</summary>
    public bool Fails => (IsCertain ? Achieved.Mean : Achieved.High) < Target;
}
