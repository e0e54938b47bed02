namespace SimOpt;

/// <summary>One planned row of a night's charging.</summary>
/// <param name="Date">The date whose service it follows.</param>
/// <param name="Vehicle">The vehicle's name in that date's plan.</param>
/// <param name="Charge">The row.</param>
/// <param name="IsOnArrival">
/// Whether the vehicle only queues from the row's start, with no end or energy planned.
/// </param>
internal sealed record NightCharge(DateOnly Date, string Vehicle, Activity Charge, bool IsOnArrival);
