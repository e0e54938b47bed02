namespace SimOpt;

/// <summary>Prices a plan from its rows, whether or not it keeps the rules.</summary>
internal static class PlanCost
{
    public static Cost Of(ScenarioIndex index, Plan plan, Estimates? estimates = null)
    {
        if (index.Scenario.Corridor is { } corridor)
            return CorridorPricing.Of(corridor, plan);

        var cost = new Cost();
        foreach (var duty in plan.Duties)
        {
            if (index.Types.TryGetValue(duty.Type, out var type))
                cost = AddDuty(cost, index, duty, type, plan.Design.BatteryOf(type));
        }

        var charges = plan.Charges();
        foreach (var site in index.Scenario.Sites)
        {
            var chargers = plan.Design.ChargersAt(site.Id);
            var demand = site.PricedPeaks.Count > 0 ? DemandCost.Of(site, SiteLoad.OnGrid(site, charges[site.Id])) : 0;

            // The queue formulas take memory for each charger, and a design that was edited by hand may hold any
            // number.
            var serving = Math.Clamp(chargers, 0, SiteValidator.MostChargers);
            var (waiting, revenue) = site.Cars is { } cars
                ? CarPricing.Day(site, serving, cars.GivenToCars(plan.Design.CarWindowsAt(site.Id)), estimates)
                : default;
            cost = cost with
            {
                Chargers = cost.Chargers + site.ChargersPerDay(chargers),
                DemandCharge = cost.DemandCharge + demand,
                CarWaiting = cost.CarWaiting + waiting,
                CarRevenue = cost.CarRevenue - revenue,
            };
        }

        return cost;
    }

    /// <summary>What one vehicle costs, leaving out the sites.</summary>
    public static Cost OfDuty(ScenarioIndex index, Duty duty, VehicleType type, double batteryKwh) =>
        AddDuty(new Cost(), index, duty, type, batteryKwh);

    private static Cost AddDuty(Cost cost, ScenarioIndex index, Duty duty, VehicleType type, double batteryKwh)
    {
        var rates = type.Costs;
        var lastDeparture = duty.LastDeparture;
        var tally = PlanTally.Of(index, duty, type);
        var time = 0.0;
        var electricity = 0.0;
        var charges = rates.PerPlugIn * tally.PlugIns;
        Activity? before = null;
        foreach (var row in duty.Activities)
        {
            if (before is not null && !index.IsDepot(row.From))
                time += rates.WaitingPerHour * (row.Start - before.End).TotalHours;
            before = row;
            if (row.Kind == ActivityKind.Trip)
            {
                time += rates.ServicePerHour * row.Hours;
            }
            else if (row.Kind == ActivityKind.Deadhead)
            {
                time += rates.DeadheadPerHour * row.Hours;
            }
            else
            {
                var price = index.TariffAt(row.From).Mean(row.Start.Seconds, row.End.Seconds);
                electricity += index.BoughtKwh(row.From, row.EnergyKwh) * price;
                time += row.Start < lastDeparture ? rates.ChargingPerHour * row.Hours : 0;
                charges += row.Start < lastDeparture ? rates.PerCharge : 0;
            }
        }

        return cost with
        {
            Vehicles = cost.Vehicles + rates.VehiclePerDay,
            Batteries = cost.Batteries + rates.BatteryPerKwhDay * batteryKwh,
            Electricity = cost.Electricity + electricity,
            Time = cost.Time + time,
            Charges = cost.Charges + charges,
            DeadheadDistance = cost.DeadheadDistance + rates.DeadheadPerKm * tally.DeadheadKm,
            ServiceDistance = cost.ServiceDistance + rates.ServicePerKm * tally.ServiceKm,
            LineChanges = cost.LineChanges + rates.PerLineChange * tally.LineChanges,
            Fuel = cost.Fuel + type.FuelCost(tally.Km),
        };
    }
}
