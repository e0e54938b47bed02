namespace SimOpt.Files;

/// <summary>The trips that a table of blocks gives to one vehicle.</summary>
/// <param name="Vehicle">The vehicle's or block's name.</param>
/// <param name="Type">Its vehicle type, if the table has a <c>type</c> column.</param>
/// <param name="TripIds">Its trips.</param>
internal sealed record AssignedTrips(string Vehicle, string? Type, IReadOnlyList<string> TripIds);
