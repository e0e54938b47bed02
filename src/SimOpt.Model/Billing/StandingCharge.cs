namespace SimOpt;

/// <summary>An amount that depends on time alone.</summary>
/// <param name="PerDay">The part that is due for each day.</param>
/// <param name="PerMonth">The part that is due for each month.</param>
/// <param name="PerYear">The part that is due for each year.</param>
internal readonly record struct StandingCharge(double PerDay = 0, double PerMonth = 0, double PerYear = 0)
{
    /// <summary>The daily and monthly parts, for a month of so many days.</summary>
    public double WithinMonth(int days) => PerDay * days + PerMonth;
}
