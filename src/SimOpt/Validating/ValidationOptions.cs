namespace SimOpt;

/// <summary>How to read a record of operations, and how to simulate the days that are set beside it.</summary>
public sealed record ValidationOptions
{
    /// <inheritdoc cref="FitOptions.Columns"/>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <inheritdoc cref="FitOptions.TimeZone"/>
    public string? TimeZone { get; init; }

    /// <summary>The days, the seed and the rest. Its cancellation also stops the reading of the table.</summary>
    public SimulationOptions Simulation { get; init; } = new();
}
