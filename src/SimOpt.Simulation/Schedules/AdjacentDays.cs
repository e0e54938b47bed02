namespace SimOpt.Simulation.Schedules;

/// <summary>What a day of a calendar must know of the days around it. A null means that the plan repeats.</summary>
/// <param name="NextStarts">
/// For each duty that has rows, when its vehicle must leave again, in seconds from today's midnight. The night's
/// charging stops then, even if the plan goes on.
/// </param>
/// <param name="Charges">The charge rows of the other days, vehicle by vehicle, on today's clock.</param>
internal sealed record AdjacentDays(IReadOnlyList<double>? NextStarts = null, IReadOnlyList<Activity>? Charges = null);
