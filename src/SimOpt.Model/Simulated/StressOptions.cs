namespace SimOpt;

/// <summary>Which stress tests to run on a plan.</summary>
public sealed record StressOptions
{
    /// <summary>The days and seed of every simulation. Its own stress is not used.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>
    /// The tests, each at the level to report. If empty, all that bear on the plan, at their
    /// <see cref="Stress.Typical"/> levels.
    /// </summary>
    public IReadOnlyList<Stress> Stresses { get; init; } = [];
}
