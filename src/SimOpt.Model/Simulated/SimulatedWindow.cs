namespace SimOpt;

/// <summary>
/// How the cars fare in one window. Counts and money are per day, and a car counts in the window of its arrival.
/// </summary>
public sealed record SimulatedWindow
{
    internal SimulatedWindow() { }

    /// <summary>The site.</summary>
    public required string Site { get; init; }

    /// <summary>When the window opens.</summary>
    public required ClockTime From { get; init; }

    /// <summary>When it closes.</summary>
    public required ClockTime To { get; init; }

    /// <summary>The cars that come.</summary>
    public required Figure Arrived { get; init; }

    /// <summary>The cars that cannot enter.</summary>
    public required Figure TurnedAway { get; init; }

    /// <summary>Their share of those that come.</summary>
    public required Figure TurnedAwayShare { get; init; }

    /// <summary>The cars that get a charger.</summary>
    public required Figure Served { get; init; }

    /// <summary>The mean wait of a car that enters, in minutes.</summary>
    public required Figure WaitMinutes { get; init; }

    /// <summary>The mean number of cars waiting during the window.</summary>
    public required Figure QueueLength { get; init; }

    /// <summary>The share of the chargers' time that cars use during the window.</summary>
    public required Figure Utilization { get; init; }

    /// <summary>The cost of the cars' waiting.</summary>
    public required Figure WaitingCost { get; init; }

    /// <summary>The fees that they pay.</summary>
    public required Figure Revenue { get; init; }

    /// <summary>The distributions of the waits and of the queue's length.</summary>
    public QueueSpread? Spread { get; init; }
}
