namespace SimOpt;

/// <summary>One reason for which a block fails.</summary>
public sealed record BlockFault
{
    internal BlockFault() { }

    /// <summary>What goes wrong.</summary>
    public required BlockFaultKind Kind { get; init; }

    /// <summary>When it first does.</summary>
    public required ClockTime Time { get; init; }

    /// <summary>Where the vehicle is then, or is driving to.</summary>
    public required string Place { get; init; }

    /// <summary>The trip that it is on or is heading for; null after its last.</summary>
    public string? TripId { get; init; }

    /// <summary>The most energy that it lacks, in kWh; null if the fault is not one of energy.</summary>
    public double? Kwh { get; init; }

    /// <summary>The minutes by which it is late or stands too long; null if the fault is not one of time.</summary>
    public double? Minutes { get; init; }

    /// <summary>All of that, as a sentence.</summary>
    public required string Message { get; init; }

    /// <summary>The other limit, if both the chargers and a grid limit bind.</summary>
    internal BlockFaultKind? SecondKind { get; init; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
