namespace SimOpt;

/// <summary>
/// A bus's battery along the line (Liu 2024, Eqs. 14 to 16). It leaves a terminal full, and a charge stops at full.
/// </summary>
internal static class CorridorBattery
{
    /// <summary>
    /// The kWh missing from a full battery on arrival at each stop and on leaving it, for stops in the order driven.
    /// </summary>
    public static IEnumerable<(double Km, double Arriving, double Leaving)> Depths(
        Corridor corridor,
        CorridorDesign design,
        IEnumerable<double> stopsKm
    )
    {
        double? before = null;
        var depth = 0.0;
        foreach (var km in stopsKm)
        {
            var arriving = depth + corridor.KwhPerKm * Math.Abs(km - (before ?? km));
            depth = design.ChargesAt(km) ? Math.Max(0, arriving - corridor.KwhPerCharge) : arriving;
            before = km;
            yield return (km, arriving, depth);
        }
    }

    /// <summary>
    /// The most kWh ever missing. That is the greatest use on any stretch less the charges inside it, so both
    /// directions need the same.
    /// </summary>
    public static double DeepestKwh(Corridor corridor, CorridorDesign design) =>
        Depths(corridor, design, design.StopsKm).Max(stop => stop.Arriving);

    /// <summary>The battery that just reaches its floor.</summary>
    public static double SmallestKwh(Corridor corridor, CorridorDesign design) =>
        DeepestKwh(corridor, design) / (1 - corridor.SocMin);
}
