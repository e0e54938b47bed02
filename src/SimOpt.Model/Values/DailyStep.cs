namespace SimOpt;

/// <summary>One step of a <see cref="DailyProfile"/>: a value that holds from a time until the next step.</summary>
/// <param name="From">When the value starts to hold.</param>
/// <param name="Value">The value.</param>
public readonly record struct DailyStep(ClockTime From, double Value);
