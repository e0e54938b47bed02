namespace SimOpt;

/// <summary>How a plan fares at one level of a stress.</summary>
public sealed record StressPoint
{
    internal StressPoint(double level, bool holds, IReadOnlyDictionary<string, Figure> metrics) =>
        (Level, Holds, Metrics) = (level, holds, metrics);

    /// <summary>The level, in the unit that <see cref="StressKind"/> gives.</summary>
    public double Level { get; init; }

    /// <summary>Whether every reliability target holds with 95% confidence.</summary>
    public bool Holds { get; init; }

    /// <summary>The figures per day, by the names in <see cref="Metric"/>.</summary>
    public IReadOnlyDictionary<string, Figure> Metrics { get; init; }
}
