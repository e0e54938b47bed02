namespace SimOpt;

/// <summary>Car windows <c>First</c> to <c>Last</c> (inclusive) that touch and have the same use.</summary>
internal readonly record struct WindowRun(int First, int Last, bool ForCars, ClockSpan Span);
