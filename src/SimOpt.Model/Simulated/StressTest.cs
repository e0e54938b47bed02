namespace SimOpt;

/// <summary>How a plan fares as one stress grows.</summary>
public sealed record StressTest
{
    internal StressTest() { }

    /// <summary>The stress at the level that was asked for, with an outage's site and time filled in.</summary>
    public required Stress Stress { get; init; }

    /// <summary>The levels simulated, in rising order from 0.</summary>
    public required IReadOnlyList<StressPoint> Points { get; init; }

    /// <summary>The point at the level that was asked for.</summary>
    public StressPoint AtLevel => Points.First(point => point.Level == Stress.Level);

    /// <summary>The highest level up to which the targets hold; null if they do not even without the stress.</summary>
    public double? Limit => Points.TakeWhile(point => point.Holds).LastOrDefault()?.Level;

    /// <summary>
    /// Whether the targets hold at every level tried, so that the true limit is beyond <see cref="Limit"/>.
    /// </summary>
    public bool AlwaysHolds => Points.All(point => point.Holds);
}
