namespace SimOpt.Planning.Corridors;

/// <summary>The parts of a line's objective that do not depend on where its stops stand.</summary>
/// <param name="Line">Driving the line, its two terminals and the passengers' waiting.</param>
/// <param name="Stop">An intermediate stop.</param>
/// <param name="ChargingStop">An intermediate stop with a charger.</param>
internal readonly record struct LinePrices(double Line, double Stop, double ChargingStop);
