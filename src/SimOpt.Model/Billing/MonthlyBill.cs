namespace SimOpt;

/// <summary>What one meter is billed for a month. Each amount is rounded to a hundredth, as on a bill.</summary>
/// <param name="Month">The month, from 1.</param>
/// <param name="EnergyKwh">The energy bought.</param>
/// <param name="PeakKw">The highest mean draw in a demand window, before any ratchet.</param>
/// <param name="EnergyCost">The price of the energy.</param>
/// <param name="DemandCost">The flat and the timed demand charges.</param>
/// <param name="FixedCost">The fixed charge, and whatever brings the bill up to a least charge.</param>
internal readonly record struct MonthlyBill(
    int Month,
    double EnergyKwh,
    double PeakKw,
    double EnergyCost,
    double DemandCost,
    double FixedCost
)
{
    public double Total => EnergyCost + DemandCost + FixedCost;

    /// <summary>Rounds in decimal, so that half a cent goes to the even one whatever its last binary digit.</summary>
    public static double ToCents(double amount) => (double)Math.Round((decimal)amount, 2, MidpointRounding.ToEven);
}
