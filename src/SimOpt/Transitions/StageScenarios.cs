namespace SimOpt;

/// <summary>The ways in which a stage narrows a scenario.</summary>
internal static class StageScenarios
{
    /// <summary>Without electric vehicles and chargers.</summary>
    public static Scenario OnFuel(this Scenario scenario)
    {
        var onFuel = scenario.WithTypes(type => type.BurnsFuel);
        return onFuel with { Sites = [.. onFuel.Sites.Select(site => site with { Chargers = 0, Cars = null })] };
    }

    /// <summary>With only some of its types, in any number. A site that admits none of them is closed.</summary>
    public static Scenario WithTypes(this Scenario scenario, Func<VehicleType, bool> isKept)
    {
        List<VehicleType> types =
        [
            .. scenario.VehicleTypes.Where(isKept).Select(type => type with { MaxCount = null }),
        ];
        Site Admitting(Site site)
        {
            if (site.Types is null)
                return site;
            List<string> admitted = [.. site.Types.Intersect(types.Select(type => type.Id))];
            return admitted.Count > 0 ? site with { Types = admitted } : new Site { Id = site.Id };
        }

        return scenario with
        {
            VehicleTypes = types,
            Sites = [.. scenario.Sites.Select(Admitting)],
        };
    }

    /// <summary>With at least the chargers and the very batteries of a design.</summary>
    public static Scenario Keeping(this Scenario scenario, Design built)
    {
        Site Extensible(Site site) =>
            site.Chargers.IsFixed
                ? site
                : site with
                {
                    Chargers = Choice.Between(
                        Math.Max((int)site.Chargers.Min, built.ChargersAt(site.Id)),
                        (int)site.Chargers.Max
                    ),
                };

        return scenario.WithBatteriesOf(built) with
        {
            Sites = [.. scenario.Sites.Select(Extensible)],
        };
    }

    /// <summary>With the batteries that a design has chosen.</summary>
    public static Scenario WithBatteriesOf(this Scenario scenario, Design design) =>
        scenario.WithEachType(type =>
            !type.BurnsFuel && design.BatteryKwh.TryGetValue(type.Id, out var kwh)
                ? type with
                {
                    BatteryKwh = kwh,
                }
                : type
        );

    public static Scenario WithEachType(this Scenario scenario, Func<VehicleType, VehicleType> change) =>
        scenario with
        {
            VehicleTypes = [.. scenario.VehicleTypes.Select(change)],
        };
}
