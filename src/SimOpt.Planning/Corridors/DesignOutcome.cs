namespace SimOpt.Planning.Corridors;

/// <summary>What a search of a <see cref="CorridorProblem"/> found.</summary>
/// <param name="Design">The best design, or null if it found none.</param>
/// <param name="LowerBound">A proven bound on the problem's objective, or null.</param>
/// <param name="Stop">
/// Why it ended. <see cref="StopReason.Optimal"/> proves that no design is better or, without one, that none exists.
/// </param>
internal sealed record DesignOutcome(CorridorDesign? Design, double? LowerBound, StopReason Stop);
