namespace SimOpt;

/// <summary>How a plan fares at one level of a stress.</summary>
/// <param name="Level">The level.</param>
/// <param name="Holds">Whether every reliability target holds with 95% confidence.</param>
/// <param name="Metrics">The figures per day.</param>
public sealed record StressPoint(double Level, bool Holds, IReadOnlyDictionary<string, Figure> Metrics);
