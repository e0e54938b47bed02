using SimOpt.Planning.Connections;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Construction;

/// <summary>One way for a vehicle to reach its next trip.</summary>
/// <param name="Connection">The connection.</param>
/// <param name="Charges">The charges on the way.</param>
/// <param name="Level">The battery at the trip's departure.</param>
/// <param name="Cost">What the deadheads, standing and fees cost.</param>
internal sealed record Approach(Connection Connection, List<Charge> Charges, double Level, double Cost);
