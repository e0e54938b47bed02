namespace SimOpt;

/// <summary>
/// The service that a station is sized for. A limit holds if its whole 95% interval is within it, or the figure is 0.
/// </summary>
public sealed record QueueTarget
{
    /// <summary>The longest mean wait, in minutes; null for no limit.</summary>
    public double? WaitMinutes { get; init; }

    /// <summary>
    /// The largest share of the cars that are turned away or give up; null for no limit, which keeps the places as they
    /// are.
    /// </summary>
    public double? TurnedAwayShare { get; init; }

    /// <summary>The most waiting places that there is room for.</summary>
    public int MaxPlaces { get; init; } = 50;
}
