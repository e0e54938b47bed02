namespace SimOpt;

/// <summary>How the cars' waits and the length of their queue are distributed.</summary>
public sealed record QueueSpread
{
    internal QueueSpread() { }

    /// <summary>The waits of the cars that enter, in minutes.</summary>
    public required Percentiles WaitMinutes { get; init; }

    /// <summary>The number of cars waiting, over the time that the chargers are open to them.</summary>
    public required Percentiles QueueLength { get; init; }

    /// <summary>The share of that time with 0, 1, … cars waiting.</summary>
    public required IReadOnlyList<double> QueueLengthShares { get; init; }

    /// <summary>The wait in minutes that 0%, 1%, … 99% of the cars that enter stay within.</summary>
    public required IReadOnlyList<double> WaitQuantiles { get; init; }
}
