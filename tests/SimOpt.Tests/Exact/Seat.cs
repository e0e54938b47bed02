namespace SimOpt.Tests.Exact;

/// <summary>A place for one vehicle on a trip.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Position">The place in its platoon, from 1.</param>
internal sealed record Seat(Trip Trip, int Position);
