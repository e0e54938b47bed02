namespace SimOpt.Simulation.Schedules;

/// <summary>Checks a stress, and aims an outage at the plan's weakest spot unless it names its own.</summary>
internal static class StressCheck
{
    public static Stress? Resolve(Stress? stress, ScenarioIndex index, Plan plan)
    {
        if (stress is null)
            return null;
        var most = MostSevere(stress.Kind);
        OptionsCheck.Require(
            stress.Level >= 0 && stress.Level <= most,
            Invariant($"The stress has level {stress.Level}."),
            Invariant($"Give 0 to {most}.")
        );
        if (!stress.IsOutage)
        {
            OptionsCheck.Require(
                stress is { Site: null, From: null },
                "Only an outage has a site and a time.",
                "Leave them out."
            );
            return stress;
        }

        var equipped = index
            .Scenario.Sites.Select(site => site.Id)
            .Where(id => plan.Design.ChargersAt(id) > 0)
            .ToList();
        OptionsCheck.Require(
            equipped.Count > 0,
            "The plan has no charger that could be out.",
            "Choose another stress."
        );
        OptionsCheck.Require(
            stress.Site is null || equipped.Contains(stress.Site),
            $"The plan has no chargers at '{stress.Site}'.",
            $"Use one of {string.Join(", ", equipped)}."
        );
        var charges = plan
            .Duties.SelectMany(
                duty => duty.Activities,
                (duty, row) => (Row: row, ByDay: row.Start < duty.LastDeparture)
            )
            .Where(charge => charge.Row.Kind == ActivityKind.Charge)
            .ToLookup(charge => (charge.Row.From, charge.ByDay), charge => charge.Row);
        double Kwh(string site, bool byDay) => charges[(site, byDay)].Sum(row => row.EnergyKwh);
        var site = stress.Site ?? equipped.MaxBy(id => (Kwh(id, byDay: true), Kwh(id, byDay: false)))!;
        var chargesByDay = charges.Contains((site, true));
        var exposed = charges[(site, chargesByDay)];
        return stress with
        {
            Site = site,
            From = stress.From ?? SiteLoad.Profile(exposed).MaxBy(load => load.Chargers).From,
        };
    }

    private static double MostSevere(StressKind kind) =>
        kind switch
        {
            StressKind.ChargerOutage or StressKind.SiteOutage => 24,
            StressKind.AgedBatteries => 0.99,
            _ => 100,
        };
}
