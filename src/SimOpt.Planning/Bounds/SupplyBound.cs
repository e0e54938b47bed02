using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Bounds;

/// <summary>
/// A bound on what a day's energy costs beyond its base price: in chargers, in peak power, or in the dearer hours that
/// fewer chargers must use.
/// </summary>
internal sealed class SupplyBound
{
    private const double HoursPerDay = 24;

    private readonly double perKwh;

    /// <summary>The cost of the chargers that a design's own bound may count already.</summary>
    private readonly double countedChargers;

    public SupplyBound(Timetable timetable)
    {
        var scenario = timetable.Scenario;
        var sites = scenario.Sites.Where(site => site.Chargers.Max > 0 && site.PowerKw > 0).ToList();
        if (!timetable.Repeats || sites.Count == 0)
            return;

        var weights = scenario.Weights;
        perKwh = sites.Min(site => LeastPerKwh(timetable, site));

        // A design fixes the chargers of a site with cars, at any number up to the most.
        double Counted(Site site) => site.Cars is null ? site.Chargers.Min : site.Chargers.Max;
        countedChargers = weights.Chargers * scenario.Sites.Sum(site => site.ChargerPerDay * Counted(site));
    }

    /// <summary>The bound for a day's energy, less the chargers that the design has anyway.</summary>
    public double Of(double kwh) => Math.Max(0, kwh * perKwh - countedChargers);

    /// <summary>
    /// A kW that is bought for the day is used in the cheapest hours first, for as many of them as makes a kWh
    /// cheapest.
    /// </summary>
    private static double LeastPerKwh(Timetable timetable, Site site)
    {
        // A peak that is a mean over windows does not limit the draw in a cheap part of one.
        var weights = timetable.Scenario.Weights;
        var perPeakKw = site.DemandWindowMinutes > 0 ? 0 : site.BoughtKwh(site.DemandChargePerKwDay);
        var perKw = weights.Chargers * site.ChargerPerDay / site.PowerKw + weights.DemandCharge * perPeakKw;

        var steps = timetable.PricePerKwh(site).Steps;
        var ends = steps.Skip(1).Select(step => step.From.Hours).Append(steps[0].From.Hours + HoursPerDay);
        var periods = steps.Zip(ends, (step, end) => (Price: step.Value, Hours: end - step.From.Hours));

        var least = double.PositiveInfinity;
        var cost = perKw;
        double hoursUsed = 0;
        foreach (var (price, hours) in periods.OrderBy(period => period.Price))
        {
            var premium = price - timetable.BasePrice;
            cost += hours * premium;
            hoursUsed += hours;
            least = Math.Min(least, cost / hoursUsed);
        }

        return least;
    }
}
