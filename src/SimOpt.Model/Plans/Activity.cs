namespace SimOpt;

/// <summary>One row of a plan: a trip, a deadhead, or a charge that holds one charger at an even rate.</summary>
public sealed record Activity
{
    /// <summary>What the vehicle does.</summary>
    public required ActivityKind Kind { get; init; }

    /// <summary>When it starts.</summary>
    public required ClockTime Start { get; init; }

    /// <summary>When it ends.</summary>
    public required ClockTime End { get; init; }

    /// <summary>Where it starts.</summary>
    public required string From { get; init; }

    /// <summary>Where it ends.</summary>
    public required string To { get; init; }

    /// <summary>The change in this vehicle's battery, in kWh: negative for driving.</summary>
    public required double EnergyKwh { get; init; }

    /// <summary>The trip served; null for other kinds.</summary>
    public string? TripId { get; init; }

    /// <summary>The vehicle's place in the trip's platoon, from 1; null for other kinds.</summary>
    public int? Position { get; init; }

    internal int Seconds => End.Seconds - Start.Seconds;

    internal double Minutes => Seconds / 60.0;

    internal double Hours => Seconds / 3600.0;

    internal ClockSpan Span => new(Start, End);
}
