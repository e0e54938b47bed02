namespace SimOpt.Planning.Corridors;

/// <summary>One shortest-path problem along a line.</summary>
/// <param name="Prices">The prices for one headway and battery.</param>
/// <param name="RangeKm">How far a full battery reaches.</param>
/// <param name="ChargeKm">How much further one charge reaches; 0 if there can be no chargers.</param>
/// <param name="CountsStops">Whether the limits on the number of stops apply.</param>
internal readonly record struct LineRequest(LinePrices Prices, double RangeKm, double ChargeKm, bool CountsStops)
{
    public bool AllowsChargers => ChargeKm > 0;

    /// <summary>The count of stops after one more. It stays at 0 if stops are not counted.</summary>
    public int NextCount(int stops) => CountsStops ? stops + 1 : 0;

    /// <summary>
    /// The furthest km that a bus reaches after charging at a place, if it reached <paramref name="reachKm"/> before.
    /// </summary>
    public double ReachAfterCharge(double km, double reachKm) => Math.Min(reachKm + ChargeKm, km + RangeKm);
}
