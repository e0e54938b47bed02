namespace SimOpt.Planning.Charging;

/// <summary>The energy that one vehicle should keep in hand, wherever in its duty it can.</summary>
/// <param name="Vehicle">Its place in the plan, from 0.</param>
/// <param name="KeepKwh">The energy, beyond the margins that it was planned with.</param>
/// <param name="Banks">
/// Whether it drops those margins instead, and charges in the time that they held spare. That costs more, but a good
/// run then helps with a later bad one.
/// </param>
internal readonly record struct ReserveRequest(int Vehicle, double KeepKwh, bool Banks);
