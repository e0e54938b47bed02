namespace SimOpt;

/// <summary>What a vehicle burns in place of electricity, in any unit of fuel, such as litres.</summary>
/// <param name="PerKm">The units of fuel that one vehicle uses on a km.</param>
/// <param name="Price">The price of a unit, in the scenario's currency.</param>
/// <param name="Co2Kg">The CO₂ that a unit gives off, in kg.</param>
public sealed record FuelUse(double PerKm, double Price = 0, double Co2Kg = 0);
