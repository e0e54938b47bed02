namespace SimOpt.Planning.EnergyFlow;

/// <summary>One vehicle's way over an arc. Levels are shares of the usable battery.</summary>
/// <param name="Cost">The weighted cost.</param>
/// <param name="TailLevel">The level that it takes from the arc's tail.</param>
/// <param name="HeadLevel">The level that it brings to the arc's head.</param>
internal readonly record struct Passage(double Cost, double TailLevel, double HeadLevel);
