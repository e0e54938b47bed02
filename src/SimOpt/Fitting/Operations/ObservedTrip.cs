using SimOpt.Files;

namespace SimOpt;

/// <summary>One row of a record of operations. What the row does not give is null.</summary>
internal sealed record ObservedTrip
{
    /// <summary>Its service day, numbered from 0.</summary>
    public required int Day { get; init; }

    public string? Id { get; init; }

    public string? Line { get; init; }

    /// <summary>Its block, or else its vehicle: what ties it to the trip before it.</summary>
    public string? Block { get; init; }

    /// <summary>Its vehicle, or else its block: whose battery it draws on.</summary>
    public string? Vehicle { get; init; }

    public TripStatus Status { get; init; }

    public Moment? ScheduledStart { get; init; }

    public Moment? Start { get; init; }

    public Moment? End { get; init; }

    public double? PlannedMinutes { get; init; }

    public double? Minutes { get; init; }

    public double? Kwh { get; init; }

    public double? Celsius { get; init; }

    /// <summary>How late it left; negative if early.</summary>
    public double? DelayMinutes => ScheduledStart is { } due ? Start?.MinutesAfter(due) : null;
}
