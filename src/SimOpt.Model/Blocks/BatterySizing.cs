namespace SimOpt;

/// <summary>Finds the battery that a block would need.</summary>
internal static class BatterySizing
{
    /// <summary>The share of days that a block's battery should last.</summary>
    public const double ShareOfDays = 0.95;

    private const int MostIterations = 200;

    /// <summary>
    /// The rated size whose usable part holds a discharge. Where the energy model knows mass, another battery changes
    /// the discharge too, so the size is found by iteration.
    /// </summary>
    /// <param name="type">The vehicle's type.</param>
    /// <param name="ratedKwh">The battery with which the discharge was seen.</param>
    /// <param name="depthKwh">How far below full that battery went, or would have.</param>
    /// <param name="usableShare">The share of a rated size that can be used.</param>
    /// <returns>Infinity if the mass of each further kWh uses more than it brings.</returns>
    public static double RatedKwhFor(VehicleType type, double ratedKwh, double depthKwh, double usableShare)
    {
        // Mass scales the energy of every run alike, so any run shows by how much. Passengers would dilute it a little.
        double Use(double batteryKwh) => type.Energy.Kwh(new Drive(Km: 1, Minutes: 1, Celsius: 0, batteryKwh));
        if (depthKwh <= 0)
            return 0;

        var size = depthKwh / usableShare;
        if (Use(ratedKwh) <= 0)
            return size;
        for (var i = 0; i < MostIterations; i++)
        {
            var next = depthKwh * Use(size) / Use(ratedKwh) / usableShare;
            if (Math.Abs(next - size) <= Tolerance.Kwh)
                return next;
            size = next;
        }

        return double.PositiveInfinity;
    }
}
