using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>The metrics of charging losses, fuel and CO₂, where the scenario has them.</summary>
internal sealed class SupplyMeasures
{
    private readonly double gridCo2KgPerKwh;
    private readonly (Measure Charged, Measure Bought)? losses;
    private readonly (Measure Burnt, Measure Cost)? fuel;
    private readonly Measure? co2;

    public SupplyMeasures(TallyLayout layout, Scenario scenario)
    {
        Measure Amount(string metric) => layout.PerDay(MeasureKind.Amount, metric);
        gridCo2KgPerKwh = scenario.GridCo2KgPerKwh;
        if (scenario.Sites.Any(site => site.Efficiency < 1))
            losses = (Amount(Metric.ChargedKwh), Amount(Metric.BoughtKwh));
        if (scenario.VehicleTypes.Any(type => type.BurnsFuel))
            fuel = (Amount(Metric.Fuel), Amount(Metric.FuelCost));
        if (gridCo2KgPerKwh > 0 || scenario.VehicleTypes.Any(type => type.Fuel?.Co2Kg > 0))
            co2 = Amount(Metric.Co2Kg);
    }

    public void Add(Tally tally, in SiteOutcome site)
    {
        if (losses is var (charged, bought))
        {
            tally.Add(charged, site.ChargedKwh);
            tally.Add(bought, site.BoughtKwh);
        }

        if (co2 is { } emitted)
            tally.Add(emitted, site.BoughtKwh * gridCo2KgPerKwh);
    }

    public void Add(Tally tally, FuelUse use, double units)
    {
        if (fuel is var (burnt, cost))
        {
            tally.Add(burnt, units);
            tally.Add(cost, units * use.Price);
        }

        if (co2 is { } emitted)
            tally.Add(emitted, units * use.Co2Kg);
    }
}
