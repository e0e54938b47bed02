namespace SimOpt;

/// <summary>A price that changes in steps with the amount bought in a month.</summary>
/// <param name="Tiers">In rising order. The last has no end.</param>
internal sealed record TieredRate(IReadOnlyList<TieredRate.Tier> Tiers)
{
    /// <summary>The price of an amount, each part of it in its own tier.</summary>
    /// <param name="amount">The month's kWh or kW.</param>
    /// <param name="days">The days in the month.</param>
    /// <param name="billedKw">The month's billed demand, on which some tiers' ends depend.</param>
    public double Cost(double amount, int days, double billedKw = 0)
    {
        var (cost, priced) = (0.0, 0.0);
        foreach (var tier in Tiers)
        {
            var upTo = Math.Clamp(tier.EndIn(days, billedKw), priced, Math.Max(priced, amount));
            cost += (upTo - priced) * tier.PriceIn(days);
            priced = upTo;
        }

        return cost;
    }

    /// <summary>The price of the last unit of an amount; that of the first tier if the amount is 0.</summary>
    public double Marginal(double amount, int days, double billedKw = 0) =>
        Tiers.First(tier => amount <= tier.EndIn(days, billedKw)).PriceIn(days);

    /// <summary>One step of the price.</summary>
    /// <param name="Price">The price of a kWh or a kW.</param>
    /// <param name="End">The amount at which the next tier begins; null for the last.</param>
    internal sealed record Tier(double Price, double? End = null)
    {
        /// <summary>Whether the price is paid for each day of the month.</summary>
        public bool IsPriceDaily { get; init; }

        /// <summary>Whether the end is an allowance for each day of the month.</summary>
        public bool IsEndDaily { get; init; }

        /// <summary>Whether the end is an allowance for each kW of billed demand.</summary>
        public bool IsEndPerKw { get; init; }

        public double PriceIn(int days) => IsPriceDaily ? Price * days : Price;

        public double EndIn(int days, double billedKw) =>
            End * (IsEndDaily ? days : 1) * (IsEndPerKw ? billedKw : 1) ?? double.PositiveInfinity;
    }
}
