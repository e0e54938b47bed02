namespace SimOpt;

/// <summary>One timetabled run in service.</summary>
public sealed record Trip
{
    /// <summary>Its name, unique in the timetable.</summary>
    public required string Id { get; init; }

    /// <summary>The place it leaves from.</summary>
    public required string From { get; init; }

    /// <summary>The place it ends at.</summary>
    public required string To { get; init; }

    /// <summary>When it leaves.</summary>
    public required ClockTime Departure { get; init; }

    /// <summary>When it arrives; not before it leaves.</summary>
    public required ClockTime Arrival { get; init; }

    /// <summary>Its length in km.</summary>
    public required double DistanceKm { get; init; }

    /// <summary>The line it belongs to.</summary>
    public string? Line { get; init; }

    /// <summary>The number of passengers on its fullest section.</summary>
    public double Passengers { get; init; }

    /// <summary>The only vehicle type that may run it, or null for any.</summary>
    public string? VehicleType { get; init; }

    /// <summary>
    /// Multiplies its mean run time on random days, as <see cref="Uncertainty.TravelTimeMean"/> does for all trips.
    /// </summary>
    public double RunTimeFactor { get; init; } = 1;

    /// <summary>Multiplies what the energy model gives for it, as for a hill.</summary>
    public double EnergyFactor { get; init; } = 1;

    /// <summary>
    /// The trip that its vehicle runs next, with no turn if it goes straight on; null to leave that open.
    /// </summary>
    public string? NextTripId { get; init; }

    /// <summary>
    /// The passengers who stay aboard for <see cref="NextTripId"/>. The units that go on must hold them.
    /// </summary>
    public double ThroughPassengers { get; init; }

    /// <summary>The timetabled run time.</summary>
    public TimeSpan Duration => Arrival - Departure;

    /// <summary>Whether a vehicle that runs the other trip next changes lines.</summary>
    internal bool ChangesLineTo(Trip next) =>
        !string.IsNullOrEmpty(Line) && !string.IsNullOrEmpty(next.Line) && Line != next.Line;
}
