namespace SimOpt.Tests.Exact;

/// <summary>
/// Folded onto one day, a site's charges fit its chargers and its grid limit, and pay for their peak.
/// </summary>
internal static class SiteRules
{
    public static void Add(ExactModel model)
    {
        var mip = model.Mip;
        foreach (var site in model.Scenario.Sites)
        {
            var peakKw = mip.Amount(
                most: site.GridLimitKw ?? double.PositiveInfinity,
                cost: model.Scenario.Weights.DemandCharge * site.DemandChargePerKwDay
            );
            var chargesByStepOfDay =
                from layover in model.Layovers
                from charge in layover.Charges
                where charge.Charge.Site == site
                from step in charge.Charge.Period.Steps
                group charge by (step + Grid.StepsPerDay) % Grid.StepsPerDay;
            foreach (var charges in chargesByStepOfDay)
            {
                mip.Require(Mip.Sum(charges.Select(charge => charge.IsMade)) <= model.Chargers[site.Id]);
                mip.Require(Mip.Sum(charges.Select(charge => charge.Kwh / charge.Charge.Period.Hours)) <= peakKw);
            }
        }
    }
}
