namespace SimOpt;

/// <summary>How one trip fares over the simulated days.</summary>
public sealed record SimulatedTrip
{
    internal SimulatedTrip() { }

    /// <summary>The trip.</summary>
    public required string TripId { get; init; }

    /// <summary>Its timetabled departure.</summary>
    public required ClockTime Departure { get; init; }

    /// <summary>The share of days on which it leaves on time.</summary>
    public required Figure OnTimeShare { get; init; }

    /// <summary>The share of days on which it is cancelled, or stops on the way with an empty battery.</summary>
    public required Figure CancelledShare { get; init; }

    /// <summary>The share of days on which it runs with fewer units than planned.</summary>
    public required Figure ShortShare { get; init; }

    /// <summary>The delay of its departure, in minutes.</summary>
    public required Figure DelayMinutes { get; init; }

    /// <summary>The departure delay that 19 days in 20 stay within, in minutes.</summary>
    public required double DelayP95Minutes { get; init; }

    /// <summary>The delay of its arrival, in minutes; an early arrival counts as negative.</summary>
    public required Figure ArrivalDelayMinutes { get; init; }

    /// <summary>The energy of its whole platoon, in kWh.</summary>
    public required Figure EnergyKwh { get; init; }

    /// <summary>The standard deviation of that energy from day to day, in kWh.</summary>
    public required double EnergySdKwh { get; init; }

    /// <summary>The passengers that it leaves behind.</summary>
    public required Figure PassengersLeft { get; init; }
}
