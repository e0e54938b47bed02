namespace SimOpt.Planning.Corridors;

/// <summary>One shortest-path problem along a line.</summary>
/// <param name="Prices">The prices for one headway and battery.</param>
/// <param name="RangeKm">How far a full battery reaches.</param>
/// <param name="ChargeKm">How much further one charge reaches.</param>
/// <param name="CountsStops">Whether the limits on the number of stops apply.</param>
internal readonly record struct LineRequest(LinePrices Prices, double RangeKm, double ChargeKm, bool CountsStops)
{
    /// <summary>Forgives rounding in sums of distances.</summary>
    public const double SlackKm = 1e-10;

    /// <summary>
    /// The furthest km that a bus reaches after charging at a place, if it reached <paramref name="reachKm"/> before.
    /// </summary>
    public double ReachAfterCharge(double km, double reachKm) => Math.Min(reachKm + ChargeKm, km + RangeKm);
}
