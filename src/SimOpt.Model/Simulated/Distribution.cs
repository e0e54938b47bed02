namespace SimOpt;

/// <summary>How often a quantity took each value, rounded up to evenly spaced marks.</summary>
/// <param name="First">The first mark, which also takes all below it.</param>
/// <param name="Step">The distance between marks.</param>
/// <param name="Weights">The count, or time, at each mark. The last also takes all beyond it.</param>
/// <param name="Greatest">The greatest value seen.</param>
internal sealed record Distribution(double First, double Step, IReadOnlyList<double> Weights, double Greatest)
{
    public double Total { get; } = Weights.Sum();

    /// <summary>Several distributions with the same first mark and step, as one.</summary>
    public static Distribution Pool(IReadOnlyList<Distribution> parts)
    {
        var weights = new double[parts.Max(part => part.Weights.Count)];
        foreach (var part in parts)
        {
            for (var mark = 0; mark < part.Weights.Count; mark++)
                weights[mark] += part.Weights[mark];
        }

        return new Distribution(parts[0].First, parts[0].Step, weights, parts.Max(part => part.Greatest));
    }

    /// <summary>The share of values above a mark.</summary>
    public double ShareAbove(double value) =>
        Total == 0 ? 0 : Weights.Where((_, mark) => First + mark * Step > value + 1e-9).Sum() / Total;

    /// <summary>
    /// The least mark at or below which a share of the values lie, and no more than the greatest seen; 0 if there are
    /// none.
    /// </summary>
    public double Quantile(double share)
    {
        var below = 0.0;
        for (var mark = 0; mark < Weights.Count - 1 && Total > 0; mark++)
        {
            if ((below += Weights[mark]) > 0 && below >= share * Total)
                return Math.Min(First + mark * Step, Greatest);
        }

        return Total > 0 ? Greatest : 0;
    }
}
