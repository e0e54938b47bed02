namespace SimOpt.Planning.Rematching;

/// <summary>How strict one sweep is, in units that suit any fleet.</summary>
/// <param name="Penalty">What a battery's worth of missing energy costs, in vehicles.</param>
/// <param name="Noise">The most chance that is added to a duty's cost, in vehicles.</param>
/// <param name="Caution">
/// The share of its battery that a vehicle is taken to lack at the start, so that tight duties seek energy too.
/// </param>
internal readonly record struct SweepSettings(double Penalty, double Noise, double Caution);
