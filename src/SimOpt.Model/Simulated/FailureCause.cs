namespace SimOpt;

/// <summary>A part of a plan at which failures start.</summary>
public sealed record FailureCause
{
    internal FailureCause() { }

    /// <summary>What kind of part it is.</summary>
    public required CauseKind Kind { get; init; }

    /// <summary>Which one, such as <c>trip 17 to trip 31</c>, a vehicle or a site.</summary>
    public required string Subject { get; init; }

    /// <summary>When in the day it mostly happens.</summary>
    public required ClockTime At { get; init; }

    /// <summary>The failures a day that start here; <see cref="CauseKind"/> says what counts.</summary>
    public required Figure PerDay { get; init; }

    /// <summary>Why, as a sentence.</summary>
    public required string Detail { get; init; }
}
