namespace SimOpt;

/// <summary>What one of a thing costs to buy, and the whole years that it lasts.</summary>
internal readonly record struct UnitPrice(double Price, int LifeYears)
{
    private const int DaysPerYear = 365;

    /// <summary>The price whose <see cref="PerDay"/> is a given cost.</summary>
    public static UnitPrice FromDailyCost(double perDay, int lifeYears, double discountRate) =>
        new(perDay * DaysPerYear * AnnuityFactor(lifeYears, discountRate), lifeYears);

    /// <summary>The payment at the start of each year of its life that is worth as much as its price.</summary>
    public double PerYear(double discountRate) => Price / AnnuityFactor(LifeYears, discountRate);

    /// <summary>That payment, spread over every day of the year.</summary>
    public double PerDay(double discountRate) => PerYear(discountRate) / DaysPerYear;

    private static double AnnuityFactor(int years, double discountRate) =>
        Enumerable.Range(0, years).Sum(year => Math.Pow(1 + discountRate, -year));
}
