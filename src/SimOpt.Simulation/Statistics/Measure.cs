namespace SimOpt.Simulation.Statistics;

/// <summary>A quantity that a <see cref="Tally"/> estimates with an interval.</summary>
/// <param name="Index">Its place in the tally.</param>
/// <param name="Kind">What values it takes.</param>
/// <param name="IsRatio">Whether its total is divided by weights of its own, such as cars, in place of days.</param>
/// <param name="Varies">False if nothing random bears on it, so that one day gives its true value.</param>
/// <param name="Column">Its place among the named metrics, or -1.</param>
internal readonly record struct Measure(int Index, MeasureKind Kind, bool IsRatio, bool Varies, int Column);
