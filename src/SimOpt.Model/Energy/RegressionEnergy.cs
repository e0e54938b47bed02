namespace SimOpt;

/// <summary>
/// A log-linear model of distance, the whole platoon's mass, run time and temperature (Ji 2023, Eq. 2).
/// </summary>
public sealed record RegressionEnergy : EnergyModel
{
    /// <summary>The constant term of ln kWh.</summary>
    public required double Intercept { get; init; }

    /// <summary>The coefficient of ln km.</summary>
    public required double LogKm { get; init; }

    /// <summary>The coefficient of ln kg.</summary>
    public required double LogMass { get; init; }

    /// <summary>The coefficient of ln minutes.</summary>
    public required double LogMinutes { get; init; }

    /// <summary>The coefficient of each degree away from <see cref="BestTemperatureC"/>.</summary>
    public required double PerDegree { get; init; }

    /// <summary>The temperature at which the least energy is used, in °C.</summary>
    public required double BestTemperatureC { get; init; }

    /// <summary>One unit's mass without its battery, in kg.</summary>
    public required double BodyKg { get; init; }

    /// <summary>The battery's energy density, in Wh/kg.</summary>
    public required double BatteryWhPerKg { get; init; }

    /// <summary>One passenger's mass, in kg.</summary>
    public required double PassengerKg { get; init; }

    /// <summary>The mean load over a trip, as a share of the load on its fullest section.</summary>
    public required double MeanLoadShare { get; init; }

    internal override double ColdSlope => PerDegree;

    internal override double Kwh(in Drive drive)
    {
        if (drive.Km <= 0 || drive.Minutes <= 0)
            return 0;
        var kg =
            drive.Passengers * MeanLoadShare * PassengerKg
            + drive.Units * (BodyKg + 1000 * drive.BatteryKwh / BatteryWhPerKg);
        return Math.Exp(
            Intercept
                + LogKm * Math.Log(drive.Km)
                + LogMass * Math.Log(kg)
                + LogMinutes * Math.Log(drive.Minutes)
                + PerDegree * Math.Abs(drive.Celsius - BestTemperatureC)
        );
    }
}
