namespace SimOpt;

/// <summary>What a planner returns.</summary>
/// <param name="Plan">A plan that has passed the checker.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Objective">The weighted cost.</param>
/// <param name="LowerBound">
/// No plan that keeps the same padding and allowances has a lower objective; null if nothing is proven.
/// </param>
/// <param name="Stop">Why the search ended.</param>
/// <param name="Elapsed">How long it took.</param>
internal sealed record Solution(
    Plan Plan,
    Cost Cost,
    double Objective,
    double? LowerBound,
    StopReason Stop,
    TimeSpan Elapsed
)
{
    /// <summary>The most by which the plan can miss the optimum, as a share of its objective.</summary>
    public double? Gap =>
        LowerBound is { } bound ? Math.Max(0, Objective - bound) / Math.Max(Math.Abs(Objective), 1e-9) : null;
}
