namespace SimOpt.Planning.Blocks;

/// <summary>
/// The trips that the user gives to one vehicle, in order of departure, and its type if that is given too.
/// </summary>
internal sealed record GivenBlock(string Vehicle, string? Type, IReadOnlyList<string> TripIds);
