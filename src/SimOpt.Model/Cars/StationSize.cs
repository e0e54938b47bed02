namespace SimOpt;

/// <summary>A number of chargers, with the fewest waiting places that then meet a <see cref="QueueTarget"/>.</summary>
public sealed record StationSize
{
    internal StationSize() { }

    /// <summary>The site.</summary>
    public required string Site { get; init; }

    /// <summary>The number of chargers.</summary>
    public required int Chargers { get; init; }

    /// <summary>The number of waiting places.</summary>
    public required int QueuePlaces { get; init; }

    /// <summary>The mean wait of a car that enters, in minutes.</summary>
    public required Figure WaitMinutes { get; init; }

    /// <summary>The share of the cars that are turned away or give up.</summary>
    public required Figure UnservedShare { get; init; }

    /// <summary>The share of the chargers' open time in which they are in use.</summary>
    public required Figure Utilization { get; init; }
}
