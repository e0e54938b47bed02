using SimOpt.Planning.Connections;

namespace SimOpt.Planning.Rematching;

/// <summary>The best way to make one duty of two segments.</summary>
/// <param name="Cost">
/// The part of its cost that depends on their being joined, with the penalty; infinite if they cannot be.
/// </param>
/// <param name="MissingKwh">The energy that the duty lacks.</param>
/// <param name="Way">The way from the one to the other; null if either is empty.</param>
/// <param name="DepotRuns">The depot.</param>
internal readonly record struct Evaluation(double Cost, double MissingKwh, Way? Way, DepotRuns? DepotRuns)
{
    public static Evaluation Impossible => new(double.PositiveInfinity, 0, null, null);
}
