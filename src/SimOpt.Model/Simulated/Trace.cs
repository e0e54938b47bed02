namespace SimOpt;

/// <summary>A quantity minute by minute: its mean over the days, and a band that holds nine days in ten.</summary>
public sealed record Trace
{
    internal Trace() { }

    /// <summary>The vehicle or site.</summary>
    public required string Name { get; init; }

    /// <summary>The moment of the first value; each further one is a minute later.</summary>
    public required ClockTime Start { get; init; }

    /// <summary>The mean over the days, in the unit that the list of traces states.</summary>
    public required IReadOnlyList<double> Mean { get; init; }

    /// <summary>The 5th percentile.</summary>
    public required IReadOnlyList<double> Low { get; init; }

    /// <summary>The 95th percentile.</summary>
    public required IReadOnlyList<double> High { get; init; }
}
