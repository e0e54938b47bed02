namespace SimOpt.Planning.Problem;

/// <summary>What energy costs, weighted and for each kWh that reaches a battery.</summary>
internal static class EnergyPrices
{
    /// <summary>The price through the day at one site: its tariff, raised by its losses.</summary>
    public static DailyProfile At(ScenarioIndex index, Site site)
    {
        var factor = index.Scenario.Weights.Electricity * site.BoughtKwh(1);
        return new DailyProfile(
            index.TariffAt(site.Id).Steps.Select(step => step with { Value = factor * step.Value })
        );
    }

    /// <summary>The lowest and the highest price at any site that can charge; both 0 if none can.</summary>
    public static (double Lowest, double Highest) Range(ScenarioIndex index)
    {
        var steps = ChargingSites(index).SelectMany(site => At(index, site).Steps);
        var prices = steps.Select(step => step.Value).DefaultIfEmpty(0).ToList();
        return (prices.Min(), prices.Max());
    }

    /// <summary>
    /// The most that a plan can gain from negative prices by using more energy than it must. Bounds do not look for
    /// such plans, so this comes off them. It is all that the sites could earn in a day, or 0 where waste cannot pay.
    /// </summary>
    public static double MostGainFromWaste(Timetable timetable)
    {
        var wastePays =
            timetable.BasePrice < 0
            && timetable.Scenario.VehicleTypes.Any(type => !type.BurnsFuel && CouldGainFromWaste(timetable, type));
        return wastePays ? ChargingSites(timetable.Index).Sum(site => MostEarnings(timetable.Index, site)) : 0;
    }

    private static IEnumerable<Site> ChargingSites(ScenarioIndex index) =>
        index.Scenario.Sites.Where(site => site.Chargers.Max > 0 && site.PowerKw > 0);

    /// <summary>
    /// Waste is a longer platoon, a heavier battery, or a drive whose further km or hours earn more than they cost.
    /// </summary>
    private static bool CouldGainFromWaste(Timetable timetable, VehicleType type)
    {
        if (type.LargestPlatoon > 1 || type.Energy is not (PerKmEnergy or PerMinuteEnergy))
            return true;
        if (timetable.Legs.Length == 0)
            return false;

        var weights = timetable.Scenario.Weights;
        var kwhPerKm = type.Energy.Kwh(new Drive(Km: 1, Minutes: 0, Celsius: 0, BatteryKwh: 0));
        var mostAuxiliaryKw = type.AuxiliaryKw.Select(point => point.Kw).Append(0).Max();
        var kwhPerHour = type.Energy.Kwh(new Drive(Km: 0, Minutes: 60, Celsius: 0, BatteryKwh: 0)) + mostAuxiliaryKw;
        var perKm = weights.DeadheadDistance * type.Costs.DeadheadPerKm + timetable.BasePrice * kwhPerKm;
        var perHour = weights.Time * type.Costs.DeadheadPerHour + timetable.BasePrice * kwhPerHour;
        return perKm < 0 || perHour < 0;
    }

    /// <summary>What a site earns if it draws all that it can whenever the price is negative.</summary>
    private static double MostEarnings(ScenarioIndex index, Site site)
    {
        const int hoursPerDay = Timetable.Day / Timetable.Hour;
        var gridKw = site.GridLimitKw * site.Efficiency ?? double.PositiveInfinity;
        var mostKw = Math.Min(site.Chargers.Max * site.PowerKw, gridKw);
        var earnings = At(index, site).Steps.Select(step => step with { Value = Math.Max(0, -step.Value) });
        return mostKw * hoursPerDay * new DailyProfile(earnings).Mean(0, Timetable.Day);
    }
}
