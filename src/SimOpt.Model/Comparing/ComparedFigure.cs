namespace SimOpt;

/// <summary>One figure of two results. A planned figure is exact, so its interval has no width.</summary>
public sealed record ComparedFigure
{
    internal ComparedFigure() { }

    /// <summary>
    /// Its key in <c>summary.json</c>, such as <c>cost.total</c>, or a metric's name. The simulated energy is
    /// <c>simulated_energy_kwh</c>.
    /// </summary>
    public required string Name { get; init; }

    /// <summary>The first result's value; null if it has none.</summary>
    public required Figure? A { get; init; }

    /// <summary>The second result's value; null if it has none.</summary>
    public required Figure? B { get; init; }

    /// <summary>A less B; null if one is missing, or they are money of different kinds.</summary>
    public double? Difference => IsComparable ? A?.Mean - B?.Mean : null;

    /// <summary>That difference as a share of B's size; null also if B is 0.</summary>
    public double? Change => B is { Mean: not 0 } basis ? Difference / Math.Abs(basis.Mean) : null;

    internal bool IsComparable { get; init; } = true;

    /// <summary>Whether the two intervals are apart, so that chance does not explain the difference.</summary>
    internal bool IsClear => A?.Low > B?.High || A?.High < B?.Low;
}
