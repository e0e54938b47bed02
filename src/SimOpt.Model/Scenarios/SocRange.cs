namespace SimOpt;

/// <summary>The allowed states of charge, as shares of the rated battery.</summary>
/// <param name="Min">The floor, at least 0.</param>
/// <param name="Max">The level at which a day starts; above the floor and at most 1.</param>
public readonly record struct SocRange(double Min, double Max);
