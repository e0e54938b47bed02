namespace SimOpt.Files;

/// <summary>What a usual 12 m battery bus is taken to use, and how that varies. Every feed gets the same.</summary>
internal static class AssumedBus
{
    public const double BatteryKwh = 450;
    public const double SocMin = 0.15;
    public const double SocMax = 0.95;
    public const double KwhPerKm = 1.2;
    public const double EnergyCv = 0.08;
    public const double EnergyDayCv = 0.04;

    /// <summary>The share of departures on time, and of days without a failure, that is asked for.</summary>
    public const double Target = 0.95;

    /// <summary>The temperature of an imported day.</summary>
    public const double MildCelsius = 15;

    /// <summary>The standard normal quantile of <see cref="Target"/>.</summary>
    private const double TargetDeviations = 1.645;

    /// <summary>Heating and cooling of cabin and battery together, as NREL's routee-transit has them.</summary>
    public static IReadOnlyList<(double Celsius, double Kw)> Auxiliary { get; } =
    [
        (-10, 29.9),
        (-5, 20.6),
        (0, 12.1),
        (5, 6.8),
        (10, 4.2),
        (15, 1.1),
        (20, 1.1),
        (25, 3.4),
        (30, 5.5),
        (35, 9.1),
        (40, 16.6),
    ];

    public static double MildKw { get; } = Auxiliary.Single(point => point.Celsius == MildCelsius).Kw;

    /// <summary>The most that heating ever draws.</summary>
    public static double FrostKw { get; } = Auxiliary.Max(point => point.Kw);

    public static double UsableKwh(double batteryKwh) => batteryKwh * (SocMax - SocMin);

    /// <summary>The energy that suffices for some runs on the target's share of the days.</summary>
    /// <param name="legs">The runs, with no charge between them.</param>
    /// <param name="auxiliaryKw">What heating or cooling draws meanwhile.</param>
    public static double KwhFor(IEnumerable<(double Km, double Hours)> legs, double auxiliaryKw)
    {
        var kwh = legs.Select(leg => KwhPerKm * leg.Km + auxiliaryKw * leg.Hours).ToList();
        var total = kwh.Sum();
        var variance = Math.Pow(EnergyDayCv * total, 2) + kwh.Sum(each => Math.Pow(EnergyCv * each, 2));
        return total + TargetDeviations * Math.Sqrt(variance);
    }
}
