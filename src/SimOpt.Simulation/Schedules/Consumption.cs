namespace SimOpt.Simulation.Schedules;

/// <summary>The energy of a run at a given time, load and temperature.</summary>
internal sealed class Consumption(Stress? stress)
{
    /// <summary>Stands in for a cold snap's lower temperature where a type does not feel that.</summary>
    private readonly double coldFactor = ColdSnap.Factor(stress);

    /// <summary>What a whole platoon uses on a row that takes so many seconds.</summary>
    public double Kwh(
        PlannedDuty lead,
        PlannedRow row,
        double seconds,
        double celsius,
        double passengers = 0,
        int units = 1
    )
    {
        if (row.Km is not { } km)
            return row.NominalKwh * coldFactor;
        var drive = new Drive(km, seconds / 60, celsius, lead.RatedKwh, passengers, units);
        var kwh = lead.Type.Kwh(drive, row.Trip?.EnergyFactor ?? 1);
        return lead.FeelsTemperature ? kwh : kwh * coldFactor;
    }
}
