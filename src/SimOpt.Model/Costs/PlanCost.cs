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
            var peakKw = site.DemandChargePerKwDay > 0 ? SiteLoad.Profile(charges[site.Id]).Max(load => load.Kw) : 0;

            // The queue formulas take memory for each charger, and a design that was edited by hand may hold any
            // number.
            var serving = Math.Clamp(chargers, 0, SiteValidator.MostChargers);
            var (waiting, revenue) = site.Cars is { } cars
                ? CarPricing.Day(site, serving, cars.GivenToCars(plan.Design.CarWindowsAt(site.Id)), estimates)
                : default;
            cost = cost with
            {
                Chargers = cost.Chargers + chargers * site.ChargerPerDay,
                DemandCharge = cost.DemandCharge + peakKw * site.DemandChargePerKwDay,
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
        double time = 0,
            electricity = 0,
            charges = 0,
            km = 0;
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
                km += index.FindDeadhead(row.From, row.To)?.DistanceKm ?? 0;
            }
            else
            {
                electricity += row.EnergyKwh * index.Scenario.Tariff.Mean(row.Start.Seconds, row.End.Seconds);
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
            DeadheadDistance = cost.DeadheadDistance + rates.DeadheadPerKm * km,
        };
    }
}
