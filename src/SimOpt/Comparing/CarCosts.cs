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

    /// <summary>Two digests with their cars priced in one way, and a note if that changed either.</summary>
    public static (ResultDigest A, ResultDigest B, string? Note) Alike(ResultDigest a, ResultDigest b)
    {
        if (a.CarsAreSimulated == b.CarsAreSimulated || !HasCars(a) || !HasCars(b))
            return (a, b, null);

        var (simulated, side) = a.CarsAreSimulated ? (a, "A") : (b, "B");
        var mismatch = $"{side}'s own report prices the cars by simulation, and the other's by formula.";
        if (simulated.CarsByFormula is not null)
            return (ByFormula(a), ByFormula(b), $"{mismatch} Here both are priced by formula.");
        if (ByDays(a) is { } daysOfA && ByDays(b) is { } daysOfB)
            return (daysOfA, daysOfB, $"{mismatch} Here both are priced by their simulated days.");
        var remedy = "To count them, simulate both plans.";
        return (Repriced(a, 0, 0), Repriced(b, 0, 0), $"{mismatch} Here both costs leave the cars out. {remedy}");
    }

    private static bool HasCars(ResultDigest digest) =>
        digest.CostParts.GetValueOrDefault(Waiting) != 0 || digest.CostParts.GetValueOrDefault(Revenue) != 0;

    private static ResultDigest ByFormula(ResultDigest digest) =>
        digest.CarsByFormula is { } cars
            ? Repriced(digest, cars.Waiting, cars.Revenue) with
            {
                Objective = cars.Objective,
            }
            : digest;

    /// <summary>A digest with the cars of its simulated days; null if it has none.</summary>
    private static ResultDigest? ByDays(ResultDigest digest) =>
        digest.Metrics.TryGetValue(Metric.CarWaitingCost, out var waiting)
        && digest.Metrics.TryGetValue(Metric.CarRevenue, out var revenue)
            ? Repriced(digest, waiting.Mean, -revenue.Mean)
            : null;

    /// <summary>
    /// A digest with other car costs. It has no objective, since a summary does not hold the weights.
    /// </summary>
    private static ResultDigest Repriced(ResultDigest digest, double waiting, double revenue)
    {
        var parts = new Dictionary<string, double>(digest.CostParts) { [Waiting] = waiting, [Revenue] = revenue };
        return digest with { CostParts = parts, Total = parts.Values.Sum(), Objective = null };
    }
}
