namespace SimOpt.Planning.Pricing;

/// <summary>The best way along one arc to some level at its head.</summary>
/// <param name="Cost">The reduced cost from the pull-out to the head.</param>
/// <param name="TailLevel">The level that it needs at the tail.</param>
/// <param name="Band">The band of the battery's curve in which it charges on the arc; -1 if it does not.</param>
internal readonly record struct Traversal(double Cost, double TailLevel, int Band = -1)
{
    public static Traversal Impossible => new(double.PositiveInfinity, TailLevel: 0);

    public bool Charges => Band >= 0;
}
