namespace SimOpt;

/// <summary>
/// The choices that make a line. Positions are in km on the scale of today's stops, and hold for both directions.
/// </summary>
public sealed record CorridorDesign
{
    /// <summary>The stops in rising order, both terminals included.</summary>
    public required IReadOnlyList<double> StopsKm { get; init; }

    /// <summary>
    /// The intermediate stops that have a charger, in rising order. Buses always leave the terminals full.
    /// </summary>
    public IReadOnlyList<double> ChargersKm { get; init; } = [];

    /// <summary>The minutes between buses.</summary>
    public required double HeadwayMinutes { get; init; }

    /// <summary>The battery's rated size in kWh.</summary>
    public required double BatteryKwh { get; init; }

    /// <summary>
    /// The layover at each terminal beyond the scenario's, in minutes, in which a late bus catches up.
    /// </summary>
    public double RecoveryMinutes { get; init; }

    /// <summary>A binary search, since pricing a line asks this of every stop.</summary>
    internal bool ChargesAt(double km)
    {
        var (low, high) = (0, ChargersKm.Count - 1);
        while (low <= high)
        {
            var middle = (low + high) / 2;
            if (Math.Abs(ChargersKm[middle] - km) < Corridor.SamePlaceKm)
                return true;
            if (ChargersKm[middle] < km)
                low = middle + 1;
            else
                high = middle - 1;
        }

        return false;
    }
}
