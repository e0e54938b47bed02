namespace SimOpt;

/// <summary>How hard a plan works its vehicles and chargers, and at what prices it buys its energy.</summary>
/// <param name="result">The plan and its scenario.</param>
internal sealed class PlanUse(Result result)
{
    private readonly ILookup<string, Activity> charges = result.Plan.Charges();

    /// <summary>Each vehicle's minutes on trips and deadheads, the longest first.</summary>
    public List<double> DrivingMinutes { get; } =
    [
        .. result
            .Plan.Duties.Select(duty =>
                duty.Activities.Where(row => row.Kind != ActivityKind.Charge).Sum(row => row.Minutes)
            )
            .OrderDescending(),
    ];

    /// <summary>The energy that is bought at each price.</summary>
    public Dictionary<double, double> KwhByPrice { get; } = BoughtAtEachPrice(result);

    /// <summary>The mean minutes a day for which one of the plan's chargers is in use; NaN if it has none.</summary>
    public double MinutesPerCharger => charges.Sum(site => site.Sum(charge => charge.Minutes)) / result.Chargers;

    public int ChargersAt(string site) => result.Plan.Design.ChargersAt(site);

    /// <summary>The same as <see cref="MinutesPerCharger"/> for one site.</summary>
    public double MinutesPerChargerAt(string site) => charges[site].Sum(charge => charge.Minutes) / ChargersAt(site);

    /// <summary>The share of the energy that is bought at a price; NaN if none is bought at all.</summary>
    public double ShareAt(double price) => KwhByPrice.GetValueOrDefault(price) / KwhByPrice.Values.Sum();

    private static Dictionary<double, double> BoughtAtEachPrice(Result result)
    {
        var index = new ScenarioIndex(result.Scenario);
        var bought = new Dictionary<double, double>();
        foreach (var site in result.Plan.Charges())
        {
            var steps = index.TariffAt(site.Key).Steps;
            foreach (var price in steps.Select(step => step.Value).Distinct())
            {
                // The mean of this profile over a charge is the share of the charge that falls in the band.
                var inBand = new DailyProfile(steps.Select(step => step with { Value = step.Value == price ? 1 : 0 }));
                var kwh = site.Sum(charge => charge.EnergyKwh * inBand.Mean(charge.Start.Seconds, charge.End.Seconds));
                bought[price] = bought.GetValueOrDefault(price) + index.BoughtKwh(site.Key, kwh);
            }
        }

        return bought;
    }
}
