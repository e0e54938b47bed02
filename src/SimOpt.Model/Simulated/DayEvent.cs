namespace SimOpt;

/// <summary>One line of a replayed day's log.</summary>
public sealed record DayEvent
{
    internal DayEvent() { }

    /// <summary>What happens.</summary>
    public required DayEventKind Kind { get; init; }

    /// <summary>When it starts, to the nearest second.</summary>
    public required ClockTime Start { get; init; }

    /// <summary>When it ends; the start if it takes no time.</summary>
    public required ClockTime End { get; init; }

    /// <summary>The vehicle concerned, if any.</summary>
    public string? Vehicle { get; init; }

    /// <summary>The trip concerned, if any.</summary>
    public string? TripId { get; init; }

    /// <summary>Where it starts.</summary>
    public required string Place { get; init; }

    /// <summary>The vehicle's state of charge at the end, 0 to 1; null if it burns fuel.</summary>
    public double? Soc { get; init; }

    /// <summary>The particulars, in a few words.</summary>
    public string Detail { get; init; } = "";

    /// <summary>
    /// How grave it is among the events of its kind: the kWh that a battery or a charge lacks, the minutes that a trip
    /// is late, the minutes of service that a cancellation loses, or the charger-minutes of an outage.
    /// </summary>
    internal double Severity { get; init; }
}
