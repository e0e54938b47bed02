using SimOpt.Planning.Networks;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// One arc of a path, with what is charged on it and in which band of the battery's curve (-1 for nothing).
/// </summary>
internal readonly record struct PathArc(Arc Arc, double Kwh, int Band);
