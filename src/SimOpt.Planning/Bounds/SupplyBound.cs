using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// A bound on what a day's energy costs beyond its base price: in chargers, in peak power, or in the dearer hours that
/// fewer must use.
/// </summary>
internal static class SupplyBound
{
    /// <summary>The bound, less the chargers that sites must have anyway.</summary>
    public static double Of(Timetable timetable, double kwh)
    {
        var (scenario, weights) = (timetable.Scenario, timetable.Scenario.Weights);
        var sites = scenario.Sites.Where(site => site.Chargers.Max * site.PowerKw > 0).ToList();
        if (!timetable.Repeats || sites.Count == 0)
            return 0;

        // A kW that is bought for the day is used in the cheapest hours first, for as many of them as makes a kWh
        // cheapest.
        var steps = scenario.Tariff.Steps;
        var perKw = sites.Min(site =>
            weights.Chargers * site.ChargerPerDay / site.PowerKw + weights.DemandCharge * site.DemandChargePerKwDay
        );
        double hours = 0,
            cost = perKw,
            perKwh = double.PositiveInfinity;
        foreach (
            var (step, until) in steps
                .Zip([.. steps.Skip(1).Select(next => next.From.Hours), steps[0].From.Hours + 24])
                .OrderBy(pair => pair.First.Value)
        )
        {
            hours += until - step.From.Hours;
            cost += (until - step.From.Hours) * (weights.Electricity * step.Value - timetable.BasePrice);
            perKwh = Math.Min(perKwh, cost / hours);
        }

        // Cars can make a design take more chargers than the least, and the design's own bound counts those.
        var counted =
            weights.Chargers
            * scenario.Sites.Sum(site =>
                site.ChargerPerDay * (site.Cars is null ? site.Chargers.Min : site.Chargers.Max)
            );
        return Math.Max(0, kwh * perKwh - counted);
    }
}
