namespace SimOpt.Simulation.Schedules;

/// <summary>The energy of a run at a given time, load and temperature.</summary>
internal sealed class Consumption(ScenarioIndex index, Stress? stress)
{
    private readonly double coldFactor = ColdSnap.Factor(stress);

    /// <summary>
    /// About what the stress multiplies a type's energy by, for a run that its model cannot be asked about.
    /// </summary>
    public double StressFactor(VehicleType type) =>
        type.Energy.KnowsTemperature ? ColdSnap.Factor(stress, type.Energy.ColdSlope) : coldFactor;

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
        var celsius = model.KnowsTemperature ? index.Celsius(start, end) + temperatureShift : 0;
        var kwh = model.Kwh(new Drive(km, (end - start) / 60, celsius, lead.RatedKwh, passengers, units));
        return model.KnowsTemperature ? kwh : kwh * coldFactor;
    }
}
