namespace SimOpt;

/// <summary>Energy in proportion to distance.</summary>
/// <param name="KwhPerKm">What each unit uses on a km, in kWh.</param>
public sealed record PerKmEnergy(double KwhPerKm) : EnergyModel
{
    internal override double Kwh(in Drive drive) => KwhPerKm * drive.Km * drive.Units;
}
