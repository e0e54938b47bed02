namespace SimOpt;

/// <summary>How one stop of a corridor fares in one direction over the simulated days.</summary>
public sealed record SimulatedStop
{
    internal SimulatedStop() { }

    /// <summary><c>out</c> from the first terminal, or <c>back</c> to it.</summary>
    public required string Direction { get; init; }

    /// <summary>Its position in km.</summary>
    public required double Km { get; init; }

    /// <summary>The mean wait of a passenger who boards here, in minutes.</summary>
    public required Figure WaitMinutes { get; init; }

    /// <summary>The share of buses that leave less than a quarter of the headway after the one before.</summary>
    public required Figure BunchedShare { get; init; }

    /// <summary>The passengers aboard a bus as it leaves.</summary>
    public required Figure Load { get; init; }

    /// <summary>The load that 19 buses in 20 stay within.</summary>
    public required double LoadP95 { get; init; }

    /// <summary>A bus's state of charge on arrival, 0 to 1.</summary>
    public required Figure ArrivalSoc { get; init; }

    /// <summary>The state of charge that 1 bus in 20 arrives below.</summary>
    public required double ArrivalSocP5 { get; init; }

    /// <summary>The state of charge that 1 bus in 20 arrives above.</summary>
    public required double ArrivalSocP95 { get; init; }

    /// <summary>The lowest state of charge on arrival on any day.</summary>
    public required double LowestSoc { get; init; }
}
