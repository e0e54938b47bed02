namespace SimOpt;

/// <summary>What some plans, which run on different dates, need together: vehicles, batteries and chargers.</summary>
internal sealed class Equipment
{
    /// <summary>
    /// A vehicle that is already owned counts at this share of its cost, so that a plan takes out another only where
    /// that saves more than a trifle.
    /// </summary>
    private const double OwnedCostShare = 0.1;

    private readonly Dictionary<(string Type, string Depot), int> vehicles = [];
    private readonly Dictionary<string, double> batteryKwh = [];
    private readonly Dictionary<string, int> chargers = [];

    public Equipment(IEnumerable<SeasonPlan> plans)
    {
        foreach (var plan in plans.Select(plan => plan.Plan))
        {
            foreach (var (pool, count) in plan.Duties.CountBy(Roster.PoolOf))
            {
                vehicles[pool] = Math.Max(vehicles.GetValueOrDefault(pool), count);
                if (plan.Design.BatteryKwh.TryGetValue(pool.Type, out var kwh))
                    batteryKwh.TryAdd(pool.Type, kwh);
            }

            foreach (var (site, count) in plan.Design.Chargers)
                chargers[site] = Math.Max(chargers.GetValueOrDefault(site), count);
        }
    }

    public bool IsEmpty => vehicles.Count == 0;

    /// <summary>Gives all plans the batteries and chargers that they need together.</summary>
    public static List<SeasonPlan> Share(IReadOnlyList<SeasonPlan> plans)
    {
        var equipment = new Equipment(plans);
        return [.. plans.Select(plan => plan with { Plan = equipment.Fit(plan.Plan) })];
    }

    /// <summary>A scenario that has this equipment, and may add to it.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="shareOfYear">
    /// The share of the year's dates on which it runs, which must pay for more chargers.
    /// </param>
    public Scenario AtLeast(Scenario scenario, double shareOfYear)
    {
        if (IsEmpty)
            return scenario;

        Site Extensible(Site site) =>
            site with
            {
                Chargers = Choice.Between(Built(site), (int)site.Chargers.Max),
                ChargerPerDay = site.ChargerPerDay / shareOfYear,
                SitePerDay = site.SitePerDay / shareOfYear,
            };
        return scenario with
        {
            VehicleTypes = [.. scenario.VehicleTypes.Select(WithItsBattery)],
            Sites = [.. scenario.Sites.Select(Extensible)],
        };
    }

    /// <summary>
    /// A scenario that has this equipment and no more. The vehicles are paid for, so all types cost the same little.
    /// </summary>
    public Scenario Exactly(Scenario scenario)
    {
        var types = scenario.VehicleTypes.Select(WithItsBattery).ToList();
        var leastPerDay = types.Where(type => Count(pool => pool.Type == type.Id) > 0).Min(PerDay);
        var hasOneDepot = scenario.Sites.Count(site => site.Depot) == 1;

        VehicleType Owned(VehicleType type) =>
            type with
            {
                MaxCount = Count(pool => pool.Type == type.Id),
                Costs = type.Costs with { VehiclePerDay = OwnedCostShare * leastPerDay, BatteryPerKwhDay = 0 },
            };
        Site AsBuilt(Site site) =>
            site with
            {
                Chargers = Built(site),
                MaxVehicles = site.Depot && !hasOneDepot ? Count(pool => pool.Depot == site.Id) : site.MaxVehicles,
            };
        return scenario with { VehicleTypes = [.. types.Select(Owned)], Sites = [.. scenario.Sites.Select(AsBuilt)] };
    }

    /// <summary>What owning one vehicle of a type with its largest battery costs for a day.</summary>
    private static double PerDay(VehicleType type) =>
        type.Costs.VehiclePerDay + type.Costs.BatteryPerKwhDay * type.BatteryKwh.Max;

    private int Built(Site site) => Math.Max((int)site.Chargers.Min, chargers.GetValueOrDefault(site.Id));

    private int Count(Func<(string Type, string Depot), bool> isCounted) =>
        vehicles.Where(pool => isCounted(pool.Key)).Sum(pool => pool.Value);

    private VehicleType WithItsBattery(VehicleType type) =>
        batteryKwh.TryGetValue(type.Id, out var kwh) ? type with { BatteryKwh = kwh } : type;

    private Plan Fit(Plan plan)
    {
        var batteries = plan.Design.BatteryKwh.ToDictionary(
            t => t.Key,
            t => batteryKwh.GetValueOrDefault(t.Key, t.Value)
        );
        return plan with { Design = plan.Design with { BatteryKwh = batteries, Chargers = chargers } };
    }
}
