namespace SimOpt;

/// <summary>
/// One year's payments in a transition, and in a fleet that keeps to fuel. All are at today's prices.
/// </summary>
/// <param name="Year">The calendar year; or, if no purchase years were given, the years since the first stage.</param>
/// <param name="Purchases">What is bought or renewed. In the last row, the negative value of what is left.</param>
/// <param name="Running">What the fleet costs to run.</param>
/// <param name="FuelOnly">All the payments of the fleet that keeps to fuel.</param>
/// <param name="DiscountFactor">What a payment of 1 in this year is worth in the first.</param>
public sealed record CashFlowYear(int Year, double Purchases, Figure Running, Figure FuelOnly, double DiscountFactor)
{
    /// <summary>All the transition's payments.</summary>
    public Figure Total => Running.Plus(Purchases);
}
