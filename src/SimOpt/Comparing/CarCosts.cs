using System.Text.Json.Nodes;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// Prices the cars of two results alike. <c>run</c> prices them by simulation and <c>plan</c> by formula, and the two
/// ways can differ by more than the plans do.
/// </summary>
internal static class CarCosts
{
    private const string SummaryKey = "cars_by_formula";
    private const string Waiting = "car_waiting";
    private const string Revenue = "car_revenue";

    /// <summary>
    /// Adds to the summary of a result with cars what the formulas make of them, or null if its cost is already that.
    /// </summary>
    public static void AddTo(JsonObject summary, Result result)
    {
        if (result.Scenario.Sites.All(site => site.Cars is null))
            return;
        var byFormula = PlanCost.Of(new ScenarioIndex(result.Scenario), result.Plan);
        var cost = result.Cost with { CarWaiting = byFormula.CarWaiting, CarRevenue = byFormula.CarRevenue };
        summary[SummaryKey] =
            cost == result.Cost
                ? null
                : new JsonObject
                {
                    [Waiting] = SummaryJson.Number(cost.CarWaiting),
                    [Revenue] = SummaryJson.Number(cost.CarRevenue),
                    ["objective"] = SummaryJson.Number(result.Scenario.Weights.Objective(cost)),
                };
    }

    /// <summary>A digest with what its summary says of how the cars were priced.</summary>
    public static ResultDigest Read(JsonObject summary, ResultDigest digest)
    {
        // Summaries from before this key do not say, but every search for margins priced its cars by simulation.
        if (!summary.TryGetPropertyValue(SummaryKey, out var byFormula))
            return digest with { CarsAreSimulated = summary["feedback"] is not null };
        if (byFormula is null)
            return digest;

        double Number(string key) => SavedResult.Number(byFormula[key]) ?? 0;
        return digest with
        {
            CarsAreSimulated = true,
            CarsByFormula = (Number(Waiting), Number(Revenue), Number("objective")),
        };
    }

    /// <summary>
    /// Sets two digests side by side, with their cars priced in one way if their summaries allow that.
    /// </summary>
    public static ComparisonView Compare(ResultDigest a, ResultDigest b)
    {
        if (a.CarsAreSimulated == b.CarsAreSimulated || CarCost(a) == 0 || CarCost(b) == 0)
            return new ComparisonView(a, b);

        var (simulated, side) = a.CarsAreSimulated ? (a, "A") : (b, "B");
        var mismatch = $"{side}'s own report prices the cars by simulation, and the other's by formula.";
        if (simulated.CarsByFormula is not null)
        {
            var note = $"{mismatch} Here both are priced by formula.";
            return new ComparisonView(ByFormula(a), ByFormula(b)) { PricingNote = note };
        }

        return new ComparisonView(a, b)
        {
            PricingNote = $"{mismatch} The costs below are therefore not alike. {AlikeTotals(a, b)}",
            IsPricedAlike = false,
        };
    }

    /// <summary>The nearest to a fair comparison that two summaries give without the formulas' figures.</summary>
    private static string AlikeTotals(ResultDigest a, ResultDigest b)
    {
        string Totals(double carsOfA, double carsOfB) =>
            $"A costs {Show.Money(a.Total - CarCost(a) + carsOfA, a.Currency)} "
            + $"and B {Show.Money(b.Total - CarCost(b) + carsOfB, b.Currency)}.";

        return CarCostOfDays(a) is { } ofA && CarCostOfDays(b) is { } ofB
            ? $"With the cars of their simulated days, {Totals(ofA, ofB)}"
            : $"Without the cars, {Totals(0, 0)}";
    }

    private static double CarCost(ResultDigest digest) =>
        digest.CostParts.GetValueOrDefault(Waiting) + digest.CostParts.GetValueOrDefault(Revenue);

    /// <summary>What the cars cost on a result's simulated days; null if it has none.</summary>
    private static double? CarCostOfDays(ResultDigest digest) =>
        digest.Metrics.TryGetValue(Metric.CarWaitingCost, out var waiting)
        && digest.Metrics.TryGetValue(Metric.CarRevenue, out var revenue)
            ? waiting.Mean - revenue.Mean
            : null;

    private static ResultDigest ByFormula(ResultDigest digest)
    {
        if (digest.CarsByFormula is not var (waiting, revenue, objective))
            return digest;
        var parts = new Dictionary<string, double>(digest.CostParts) { [Waiting] = waiting, [Revenue] = revenue };
        var total = digest.Total - CarCost(digest) + waiting + revenue;
        return digest with { CostParts = parts, Total = total, Objective = objective };
    }
}
