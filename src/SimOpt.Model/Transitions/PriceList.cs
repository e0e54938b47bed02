namespace SimOpt;

/// <summary>
/// The purchase price and life of everything in a scenario. What <c>transition.yaml</c> does not price is inferred from
/// the scenario's cost for a day.
/// </summary>
internal sealed class PriceList
{
    // The lives of eflips-impact's example, and its 4% interest less 2% inflation.
    private const int UsualVehicleLife = 14;
    private const int UsualBatteryLife = 7;
    private const int UsualSiteLife = 20;
    private const double UsualDiscountRate = 0.02;

    private readonly Dictionary<(AssetKind, string), UnitPrice> prices = [];
    private readonly List<string> notes = [];

    public PriceList(Scenario scenario, TransitionOutline outline)
    {
        DiscountRate = outline.DiscountRate ?? UsualDiscountRate;
        if (outline.DiscountRate is null)
            notes.Add(Invariant($"No discount rate was given, so {100 * UsualDiscountRate}% a year is assumed."));
        foreach (var type in scenario.VehicleTypes)
            Add(type, outline.VehicleTypes.FirstOrDefault(given => given.Id == type.Id));
        foreach (var site in scenario.Sites)
            Add(site, outline.Sites.FirstOrDefault(given => given.Id == site.Id));

        var (types, sites) = (scenario.VehicleTypes.Select(type => type.Id), scenario.Sites.Select(site => site.Id));
        var pricedTypes = outline.VehicleTypes.Select(type => type.Id);
        var pricedSites = outline.Sites.Select(site => site.Id);
        var chargingSites = scenario.Sites.Where(site => site.Chargers.Max > 0).Select(site => site.Id);
        if (types.Except(pricedTypes).Concat(chargingSites.Except(pricedSites)).ToList() is [_, ..] unpriced)
        {
            notes.Add(
                $"No purchase price was given for {Wording.List(unpriced.Select(Wording.Quote))}. "
                    + "Each is inferred from "
                    + Invariant($"the scenario's cost for a day, with assumed lives of {UsualVehicleLife} years for a ")
                    + Invariant($"vehicle, {UsualBatteryLife} for a battery and {UsualSiteLife} for a site.")
            );
        }

        if (pricedTypes.Except(types).Concat(pricedSites.Except(sites)).ToList() is [_, ..] unknown)
            notes.Add(
                "The scenario lacks these, so their prices are not used: "
                    + $"{Wording.List(unknown.Select(Wording.Quote))}."
            );
    }

    public double DiscountRate { get; }

    /// <summary>What had to be assumed or inferred.</summary>
    public IReadOnlyList<string> Notes => notes;

    public UnitPrice Of(AssetKind kind, string id) => prices[(kind, id)];

    public UnitPrice OfVehicle(VehicleType type) => Of(KindOf(type), type.Id);

    public static AssetKind KindOf(VehicleType type) =>
        type.BurnsFuel ? AssetKind.FuelVehicles : AssetKind.ElectricVehicles;

    /// <summary>The scenario with the costs of owning that these prices come to for a day.</summary>
    public Scenario AppliedTo(Scenario scenario) =>
        scenario with
        {
            VehicleTypes = [.. scenario.VehicleTypes.Select(Priced)],
            Sites = [.. scenario.Sites.Select(Priced)],
        };

    private VehicleType Priced(VehicleType type) =>
        type with
        {
            Costs = type.Costs with
            {
                VehiclePerDay = OfVehicle(type).PerDay(DiscountRate),
                BatteryPerKwhDay = Of(AssetKind.Batteries, type.Id).PerDay(DiscountRate),
            },
        };

    private Site Priced(Site site) =>
        site with
        {
            ChargerPerDay = Of(AssetKind.Chargers, site.Id).PerDay(DiscountRate),
            SitePerDay = Of(AssetKind.Opening, site.Id).PerDay(DiscountRate),
        };

    private void Add(VehicleType type, TransitionOutline.VehiclePrices? given)
    {
        prices[(KindOf(type), type.Id)] = given is null
            ? Inferred(type.Costs.VehiclePerDay, UsualVehicleLife)
            : new UnitPrice(given.Price, given.LifeYears);
        prices[(AssetKind.Batteries, type.Id)] = given is null
            ? Inferred(type.Costs.BatteryPerKwhDay, UsualBatteryLife)
            : new UnitPrice(given.BatteryPricePerKwh, given.BatteryLifeYears ?? given.LifeYears);
    }

    private void Add(Site site, TransitionOutline.SitePrices? given)
    {
        UnitPrice Price(double? price, double perDay) =>
            price is null ? Inferred(perDay, UsualSiteLife) : new UnitPrice(price.Value, given!.LifeYears);

        prices[(AssetKind.Chargers, site.Id)] = Price(given?.ChargerPrice, site.ChargerPerDay);
        prices[(AssetKind.Opening, site.Id)] = Price(given?.OpeningPrice, site.SitePerDay);
        prices[(AssetKind.GridConnection, site.Id)] = Price(given?.GridPricePerKw, perDay: 0);
    }

    private UnitPrice Inferred(double perDay, int lifeYears) =>
        UnitPrice.FromDailyCost(perDay, lifeYears, DiscountRate);
}
