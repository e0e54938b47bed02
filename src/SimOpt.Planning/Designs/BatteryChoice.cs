namespace SimOpt.Planning.Designs;

/// <summary>A battery for each vehicle type.</summary>
/// <param name="Kwh">The sizes.</param>
/// <param name="Bound">
/// The least that the vehicles, their driving and their charging then cost, beyond the chargers that a site must have.
/// </param>
internal sealed record BatteryChoice(double[] Kwh, double Bound);
