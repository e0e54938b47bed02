namespace SimOpt;

/// <summary>Energy in proportion to driving time.</summary>
/// <param name="KwhPerMinute">What each unit uses in a minute, in kWh.</param>
public sealed record PerMinuteEnergy(double KwhPerMinute) : EnergyModel
{
    internal override double Kwh(in Drive drive) => KwhPerMinute * drive.Minutes * drive.Units;
}
