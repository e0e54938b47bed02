namespace SimOpt;

/// <summary>Turns a studied year into a stage: what it owns, what of that is new, and what it all costs.</summary>
internal sealed class StageLedger(TransitionInput input)
{
    /// <summary>A grid connection is a multiple of this.</summary>
    private const double GridStepKw = 10;

    private const double TonnesPerKg = 0.001;

    /// <summary>Given blocks are as punctual on any vehicle, so only their clean days count.</summary>
    public static bool MeetsTargets(YearOutcome outcome) =>
        outcome.Figures.Targets.All(target =>
            target.Holds || (outcome.JudgesBlocks && target.Metric == Metric.OnTimeShare)
        );

    /// <param name="asked">The number of electric vehicles that was asked for.</param>
    /// <param name="outcome">The year.</param>
    /// <param name="before">The stage before; null for the fleet on fuel.</param>
    public TransitionStage Enter(int asked, YearOutcome outcome, TransitionStage? before)
    {
        before ??= new TransitionStage();
        var fleet = outcome.Fleet.ToDictionary();
        var electric = Math.Max(fleet.GetValueOrDefault(input.Electric.Id), before.ElectricVehicles);
        fleet[input.Electric.Id] = electric;
        var design = DesignOf(outcome, before, hasElectric: electric > 0);
        var gridKw = input
            .Scenario.Sites.Where(site => design.ChargersAt(site.Id) > 0)
            .ToDictionary(
                site => site.Id,
                site => Math.Max(GridKw(site, outcome), before.GridKw.GetValueOrDefault(site.Id))
            );
        List<Asset> assets = [.. Assets(fleet, design, gridKw).Where(asset => asset.Amount > 0)];
        List<SeasonPlan> plans =
        [
            .. outcome.Plans.Select(plan =>
                plan with
                {
                    Scenario = AsOwned(plan.Scenario, fleet, design, gridKw),
                    Plan = plan.Plan with { Design = plan.Plan.Design with { Chargers = design.Chargers } },
                }
            ),
        ];
        var figures = outcome.Figures;
        return new TransitionStage
        {
            Asked = asked,
            ElectricVehicles = electric,
            FuelVehicles = fleet.Values.Sum() - electric,
            Design = design,
            GridKw = gridKw,
            Plans = plans,
            Violations = [.. plans.SelectMany(Violations)],
            Assets = assets,
            Purchases = [.. Purchases(assets, before.Assets)],
            OwnershipCost = assets.Sum(asset => asset.Amount * asset.Each.PerYear(input.Prices.DiscountRate)),
            ElectricityBill = figures.Bill,
            FuelCost = figures.FuelCost,
            OtherCost = outcome.RunningCost,
            Fuel = figures.Fuel,
            BoughtKwh = figures.BoughtKwh,
            Co2Tonnes = figures.Co2Kg.Times(TonnesPerKg),
            OnTimeShare = figures.OnTimeShare,
            CleanDayShare = figures.CleanDayShare,
            SimulatedYears = figures.Years,
            Omissions = outcome.Omissions,
            MeetsTargets = MeetsTargets(outcome),
        };
    }

    private static IEnumerable<string> Violations(SeasonPlan plan) =>
        PlanChecker.Check(new ScenarioIndex(plan.Scenario), plan.Plan).Select(fault => $"{plan.Name}: {fault.Message}");

    private static IEnumerable<Asset> Purchases(IEnumerable<Asset> assets, IReadOnlyList<Asset> owned) =>
        from asset in assets
        where asset.Kind != AssetKind.FuelVehicles
        let had = owned.Where(old => (old.Kind, old.Id) == (asset.Kind, asset.Id)).Sum(old => old.Amount)
        where asset.Amount > had
        select asset with
        {
            Amount = asset.Amount - had,
        };

    /// <summary>
    /// The highest draw that is planned, or that the meter records in a mean year, within the scenario's own limit.
    /// </summary>
    private static double GridKw(Site site, YearOutcome outcome)
    {
        var planned = outcome
            .Plans.SelectMany(plan => SiteLoad.OnGrid(site, plan.Plan.Charges()[site.Id]))
            .Max(load => load.Kw);
        var metered = outcome.Figures.PeakKw.GetValueOrDefault(site.Id).Mean;
        var rounded = GridStepKw * Math.Ceiling(Math.Max(planned, metered) / GridStepKw);
        return Math.Min(Math.Max(rounded, GridStepKw), site.GridLimitKw ?? double.PositiveInfinity);
    }

    private Design DesignOf(YearOutcome outcome, TransitionStage before, bool hasElectric)
    {
        var id = input.Electric.Id;
        var battery = before.Design.BatteryKwh.GetValueOrDefault(id, outcome.Design.BatteryOf(input.Electric));
        var chargers = input.Scenario.Sites.Select(site =>
            (site.Id, Count: Math.Max(outcome.Design.ChargersAt(site.Id), before.Design.ChargersAt(site.Id)))
        );
        return new Design
        {
            BatteryKwh = hasElectric ? new Dictionary<string, double> { [id] = battery } : [],
            Chargers = chargers.Where(site => site.Count > 0).ToDictionary(),
        };
    }

    private IEnumerable<Asset> Assets(Dictionary<string, int> fleet, Design design, Dictionary<string, double> gridKw)
    {
        Asset Of(AssetKind kind, string id, double amount) => new(kind, id, amount, input.Prices.Of(kind, id));

        foreach (var type in input.Scenario.VehicleTypes)
        {
            var count = fleet.GetValueOrDefault(type.Id);
            yield return Of(PriceList.KindOf(type), type.Id, count);
            yield return Of(AssetKind.Batteries, type.Id, count * design.BatteryOf(type));
        }

        foreach (var (site, kw) in gridKw)
        {
            if (Of(AssetKind.Opening, site, 1) is { Price: > 0 } opening)
                yield return opening;
            yield return Of(AssetKind.Chargers, site, design.ChargersAt(site));
            yield return Of(AssetKind.GridConnection, site, kw);
        }
    }

    /// <summary>A scenario that was planned with, at its true costs and limited to what the stage owns.</summary>
    private Scenario AsOwned(
        Scenario planned,
        Dictionary<string, int> fleet,
        Design design,
        Dictionary<string, double> gridKw
    )
    {
        Site AsBuilt(Site site) =>
            gridKw.TryGetValue(site.Id, out var kw)
                ? site with
                {
                    Chargers = design.ChargersAt(site.Id),
                    GridLimitKw = kw,
                }
                : site with
                {
                    Chargers = 0,
                    Cars = null,
                };

        var priced = input.Prices.AppliedTo(planned).WithBatteriesOf(design);
        return priced.WithEachType(type => type with { MaxCount = fleet.GetValueOrDefault(type.Id) }) with
        {
            Sites = [.. priced.Sites.Select(AsBuilt)],
        };
    }
}
