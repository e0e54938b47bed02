using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>
/// Folded onto one day, a site's charges and changeovers fit its chargers. Their draw fits its grid limit, and pays for
/// its peaks. A site with a charger pays for itself.
/// </summary>
internal static class SiteRules
{
    private const int MinutesPerDay = Grid.StepsPerDay * Grid.StepMinutes;

    public static void Add(ExactModel model)
    {
        foreach (var site in model.Scenario.Sites)
        {
            var charges = (
                from layover in model.Layovers
                from charge in layover.Charges
                where charge.Charge.Site == site
                from step in charge.Charge.Period.Steps
                select (Step: step, charge.IsMade, GridKw: charge.Kwh / (charge.Charge.Period.Hours * site.Efficiency))
            ).ToLookup(use => StepOfDay(use.Step));
            var changeovers = Changeovers(model, site);
            var gridKw = charges.ToDictionary(step => step.Key, step => Mip.Sum(step.Select(use => use.GridKw)));
            foreach (var step in charges)
            {
                var held = Mip.Sum(step.Select(use => use.IsMade)) + Mip.Sum(changeovers[step.Key]);
                model.Mip.Require(held <= model.Chargers[site.Id]);
                if (site.GridLimitKw is { } limit)
                    model.Mip.Require(gridKw[step.Key] <= limit);
            }

            PayForSite(model, site);
            foreach (var peak in site.DemandCharges.Append(new(default, default, site.DemandChargePerKwDay)))
                PayForPeak(model, site, peak, gridKw);
        }
    }

    private static int StepOfDay(int step) => (step + Grid.StepsPerDay) % Grid.StepsPerDay;

    /// <summary>
    /// The chargers that are out of use in each step of the day. Every charge starts on the grid, so a changeover may
    /// as well last whole steps.
    /// </summary>
    private static ILookup<int, LinearExpr> Changeovers(ExactModel model, Site site) =>
        (
            from plugIns in model.PlugIns
            where plugIns.Site == site
            from step in plugIns.Steps
            from later in Enumerable.Range(step + 1, (int)Math.Ceiling(site.ChangeoverMinutes / Grid.StepMinutes))
            select (Step: later, IsHeld: plugIns.Ends(step))
        ).ToLookup(changeover => StepOfDay(changeover.Step), changeover => changeover.IsHeld);

    private static void PayForSite(ExactModel model, Site site)
    {
        if (site.SitePerDay == 0)
            return;
        var isBuilt = model.Mip.Choice(model.Scenario.Weights.Chargers * site.SitePerDay);
        model.Mip.Require(model.Chargers[site.Id] <= site.Chargers.Max * isBuilt);
        model.Mip.Require(isBuilt <= model.Chargers[site.Id]);
    }

    private static void PayForPeak(ExactModel model, Site site, DemandCharge peak, Dictionary<int, LinearExpr> gridKw)
    {
        if (peak.PerKwDay == 0)
            return;
        var peakKw = model.Mip.Amount(cost: model.Scenario.Weights.DemandCharge * peak.PerKwDay);
        var windowMinutes = site.DemandWindowMinutes > 0 ? site.DemandWindowMinutes : Grid.StepMinutes;
        foreach (var window in Enumerable.Range(0, MinutesPerDay).Chunk(windowMinutes))
        {
            if (!window.Any(minute => IsPriced(peak, minute)))
                continue;
            var shares = window
                .CountBy(minute => minute / Grid.StepMinutes)
                .Where(step => gridKw.ContainsKey(step.Key))
                .Select(step => gridKw[step.Key] * step.Value / windowMinutes);
            model.Mip.Require(Mip.Sum(shares) <= peakKw);
        }
    }

    private static bool IsPriced(DemandCharge peak, int minute) =>
        peak.From < peak.To
            ? peak.From.Minutes <= minute && minute < peak.To.Minutes
            : peak.From.Minutes <= minute || minute < peak.To.Minutes;
}
