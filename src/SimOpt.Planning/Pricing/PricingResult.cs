using SimOpt.Planning.Master;

namespace SimOpt.Planning.Pricing;

/// <summary>What one round of pricing found.</summary>
/// <param name="ReducedCost">The least reduced cost, at most 0; negative infinity if the budget ran out.</param>
/// <param name="IsExact">Whether no duty has a lower one, since every class was priced without blur.</param>
/// <param name="Columns">Columns with negative reduced costs.</param>
/// <param name="SplitAClass">Whether a class was split, so that the same duals may now give other columns.</param>
internal sealed record PricingResult(double ReducedCost, bool IsExact, List<Column> Columns, bool SplitAClass);
