namespace SimOpt.Planning.Corridors;

/// <summary>What a search of a <see cref="CorridorProblem"/> found.</summary>
/// <param name="Design">The best design, or null if it was stopped before it had one.</param>
/// <param name="LowerBound">A proven bound on the problem's objective, or null.</param>
/// <param name="Proven">Whether no design is better.</param>
internal sealed record DesignOutcome(CorridorDesign? Design, double? LowerBound, bool Proven);
