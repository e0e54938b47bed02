namespace SimOpt;

/// <summary>One row of the table of days.</summary>
/// <param name="Day">The day's number, from 1.</param>
/// <param name="Metrics">The metrics' names; the same on every day of a simulation.</param>
/// <param name="Values">Their values on this day, in the same order; NaN where one is undefined, such as a wait with no cars.</param>
public sealed record SimulatedDay(int Day, IReadOnlyList<string> Metrics, IReadOnlyList<double> Values);
