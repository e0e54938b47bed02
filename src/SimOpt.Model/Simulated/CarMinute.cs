namespace SimOpt;

/// <summary>The cars at a site in one minute of the day, as means over the simulated days.</summary>
public sealed record CarMinute
{
    internal CarMinute() { }

    /// <summary>The site.</summary>
    public required string Site { get; init; }

    /// <summary>When the minute starts.</summary>
    public required ClockTime Time { get; init; }

    /// <summary>The cars that arrive in it.</summary>
    public required double Arrived { get; init; }

    /// <summary>Those of them that are turned away.</summary>
    public required double TurnedAway { get; init; }

    /// <summary>The time that the others wait, all together, in minutes.</summary>
    public required double WaitedMinutes { get; init; }

    /// <summary>The share of the chargers that cars hold at its start.</summary>
    public required double Utilization { get; init; }

    /// <summary>The fees that a minute at that utilization brings.</summary>
    public required double Revenue { get; init; }
}
