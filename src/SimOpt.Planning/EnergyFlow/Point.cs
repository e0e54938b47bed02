namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A moment at a node or between it and the next. A vehicle there counts towards both in proportion, so that no time is
/// gained or lost by rounding.
/// </summary>
/// <param name="Node">The last node that is not after the moment.</param>
/// <param name="Share">How far the moment lies towards the next node; at least 0 and below 1.</param>
internal readonly record struct Point(int Node, float Share = 0);
