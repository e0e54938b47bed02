namespace SimOpt;

/// <summary>How to study a queue of cars.</summary>
public sealed record QueueOptions
{
    /// <summary>The days, seed and policy. <see cref="CarPolicy.BusPriority"/> needs a <see cref="Plan"/>.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>
    /// The plan that sets a scenario's chargers and windows; null gives the cars every window that is not the buses'
    /// alone.
    /// </summary>
    public Plan? Plan { get; init; }

    /// <summary>If given, the study also finds the fewest chargers and places that meet it.</summary>
    public QueueTarget? Target { get; init; }
}
