namespace SimOpt;

/// <summary>
/// How much energy a run takes: <see cref="PerKmEnergy"/>, <see cref="PerMinuteEnergy"/> or
/// <see cref="RegressionEnergy"/>.
/// </summary>
public abstract record EnergyModel
{
    private protected EnergyModel() { }

    /// <summary>The rise in ln kWh for each °C of cold; 0 if the model knows no temperature.</summary>
    internal virtual double ColdSlope => 0;

    internal bool KnowsTemperature => ColdSlope != 0;

    /// <summary>The energy of the whole platoon.</summary>
    internal abstract double Kwh(in Drive drive);
}
