namespace SimOpt;

/// <summary>How often a quantity took each value, rounded up to evenly spaced marks.</summary>
/// <param name="First">The first mark, which also takes all below it.</param>
/// <param name="Step">The distance between marks.</param>
/// <param name="Weights">The count, or time, at each mark. The last also takes all beyond it.</param>
/// <param name="Greatest">The greatest value seen.</param>
internal sealed record Distribution(double First, double Step, IReadOnlyList<double> Weights, double Greatest)
{
    /// <summary>A mark that rounding has put this little above a value still counts as that value.</summary>
    private const double Rounding = 1e-9;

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
        Total == 0 ? 0 : Weights.Where((_, mark) => First + mark * Step > value + Rounding).Sum() / Total;

    /// <summary>
    /// The least mark at or below which a share of the values lie, and no more than the greatest seen; 0 if there are
    /// none.
    /// </summary>
    public double Quantile(double share) => Quantiles([share])[0];

    /// <summary>The <see cref="Quantile"/> of each of some shares, which must be in rising order.</summary>
    public double[] Quantiles(ReadOnlySpan<double> shares)
    {
        var quantiles = new double[shares.Length];
        if (Total == 0)
            return quantiles;

        var (mark, last) = (0, Weights.Count - 1);
        var upToMark = Weights[0];
        for (var i = 0; i < shares.Length; i++)
        {
            while (mark < last && (upToMark == 0 || upToMark < shares[i] * Total))
                upToMark += Weights[++mark];
            quantiles[i] = mark == last ? Greatest : Math.Min(First + mark * Step, Greatest);
        }

        return quantiles;
    }
}
