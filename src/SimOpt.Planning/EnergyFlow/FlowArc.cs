namespace SimOpt.Planning.EnergyFlow;

/// <summary>A move from one point of an <see cref="EnergyNetwork"/> to another.</summary>
internal readonly record struct FlowArc(Point Tail, Point Head, Move Move);
