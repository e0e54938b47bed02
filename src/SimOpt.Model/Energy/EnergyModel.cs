namespace SimOpt;

/// <summary>
/// How much energy a run takes: <see cref="PerKmEnergy"/>, <see cref="PerMinuteEnergy"/>,
/// <see cref="RegressionEnergy"/> or your own <see cref="CustomEnergy"/>.
/// </summary>
public abstract record EnergyModel
{
    private protected EnergyModel() { }

    /// <summary>The rise in ln kWh for each °C of cold; 0 if the model knows no temperature.</summary>
    internal virtual double ColdSlope => 0;

    internal virtual bool KnowsTemperature => ColdSlope != 0;

    /// <summary>
    /// Whether a proof may rely on how its energy changes with distance, time, temperature, battery and platoon size.
    /// </summary>
    internal virtual bool HasKnownShape => true;

    /// <summary>The energy of the whole platoon.</summary>
    internal abstract double Kwh(in Drive drive);
}
