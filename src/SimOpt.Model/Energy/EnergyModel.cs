namespace SimOpt;

/// <summary>
/// How much energy a run takes: <see cref="PerKmEnergy"/>, <see cref="PerMinuteEnergy"/> or
/// <see cref="RegressionEnergy"/>.
/// </summary>
public abstract record EnergyModel
{
    private protected EnergyModel() { }

    /// <summary>The energy of the whole platoon.</summary>
    internal abstract double Kwh(in Drive drive);
}
