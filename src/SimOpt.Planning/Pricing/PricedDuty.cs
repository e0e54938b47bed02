using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>A duty that pricing has found.</summary>
/// <param name="Column">The duty and its charges.</param>
/// <param name="Start">When it starts, as the network rounds it.</param>
/// <param name="Overruns">Whether it goes on for more than 24 hours.</param>
/// <param name="Fits">
/// Whether the night's charging could be moved to within the 24 hours, were the chargers free.
/// </param>
internal readonly record struct PricedDuty(Column Column, int Start, bool Overruns, bool Fits);
