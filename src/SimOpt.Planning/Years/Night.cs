namespace SimOpt.Planning.Years;

/// <summary>One vehicle's stay at its depot between two days' duties.</summary>
/// <param name="Type">The id of its type.</param>
/// <param name="Site">The depot.</param>
/// <param name="Stay">From its arrival until it must leave; less than 24 hours.</param>
/// <param name="Kwh">What its battery must take.</param>
/// <param name="PlugInsByDay">How often it has plugged in before.</param>
internal sealed record Night(string Type, string Site, ClockSpan Stay, double Kwh, int PlugInsByDay);
