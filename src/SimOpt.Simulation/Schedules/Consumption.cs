namespace SimOpt.Simulation.Schedules;

/// <summary>The energy of a run at a given time, load and temperature.</summary>
internal sealed class Consumption(ScenarioIndex index, Stress? stress)
{
    /// <summary>
    /// What a cold snap does to an energy model that knows no temperature: the rise in ln kWh for each °C that Ji 2023
    /// measured.
    /// </summary>
    public const double AssumedPerDegree = 0.008;

    private readonly double coldFactor = Math.Exp(AssumedPerDegree * Stress.LevelOf(stress, StressKind.ColdSnap));

    /// <summary>What a whole platoon uses.</summary>
    public double Kwh(
        PlannedDuty lead,
        double km,
        double start,
        double end,
        double temperatureShift,
        double passengers = 0,
        int units = 1
    )
    {
        var model = lead.Type.Energy;
        var celsius = model is RegressionEnergy ? index.Celsius(start, end) + temperatureShift : 0;
        var kwh = model.Kwh(new Drive(km, (end - start) / 60, celsius, lead.RatedKwh, passengers, units));
        return model is RegressionEnergy ? kwh : kwh * coldFactor;
    }
}
