namespace SimOpt.Tests.Exact;

/// <summary>A charge row that a layover may hold. The model chooses its energy.</summary>
/// <param name="Site">Where it holds a charger.</param>
/// <param name="Period">When it does.</param>
/// <param name="Cost">Its weighted fee and wage, less the waiting wage that it saves.</param>
/// <param name="CostPerKwh">The weighted price of a kWh that reaches the battery.</param>
internal sealed record Charge(Site Site, Period Period, double Cost, double CostPerKwh);

/// <summary>Lists the charge rows that fit into some route of a layover.</summary>
internal sealed class ChargeFinder(Scenario scenario, Layover layover)
{
    private bool IsByDay => !layover.IsPullIn;

    public List<Charge> Charges(IReadOnlyList<Route> routes) =>
        [
            .. from site in scenario.Sites
            where layover.MayChargeAt(site)
            let stays = routes.SelectMany(route => route.Stays).Where(stay => stay.Place == site.Id)
            from period in stays.Select(stay => stay.Chargeable).Distinct().SelectMany(PartsOf).Distinct()
            where IsAllowed(period) && !SplitsForFree(period)
            select Priced(site, period),
        ];

    private static IEnumerable<Period> PartsOf(Period stay) =>
        from first in stay.Steps
        from last in new Period(first, stay.To).Steps
        select new Period(first, last + 1);

    private bool IsAllowed(Period period)
    {
        if (period.Length * Grid.StepMinutes < scenario.Rules.MinChargeMinutes)
            return false;
        if (IsByDay && scenario.Rules.ChargeSlots is { } slots)
            return period.Length == Grid.Steps(slots.Minutes) && period.From % Grid.Steps(slots.EveryMinutes) == 0;
        return true;
    }

    /// <summary>A row is not needed if two shorter ones do the same at the same cost.</summary>
    private bool SplitsForFree(Period period)
    {
        var paysFee = IsByDay && layover.Type.Costs.PerCharge > 0;
        return !paysFee
            && period
                .Steps.Skip(1)
                .Any(cut => IsAllowed(period with { To = cut }) && IsAllowed(period with { From = cut }));
    }

    private Charge Priced(Site site, Period period)
    {
        var (rates, weights) = (layover.Type.Costs, scenario.Weights);
        var fee = IsByDay ? rates.PerCharge : 0;
        var wage = IsByDay ? rates.ChargingPerHour * period.Hours : 0;
        var savedWage = site.Depot ? 0 : rates.WaitingPerHour * period.Hours;
        var tariff = site.Tariff ?? scenario.Tariff;
        var meanPrice = period.Steps.Average(step => tariff.At(Grid.Time(step)));
        return new Charge(
            site,
            period,
            Cost: weights.Charges * fee + weights.Time * (wage - savedWage),
            CostPerKwh: weights.Electricity * meanPrice / site.Efficiency
        );
    }
}
