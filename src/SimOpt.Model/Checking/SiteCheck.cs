namespace SimOpt;

/// <summary>The rules that concern a site: its chargers, its grid limit and the cars' windows.</summary>
internal static class SiteCheck
{
    public static IEnumerable<Violation> Violations(ScenarioIndex index, Plan plan)
    {
        var charges = plan.Charges();
        var named = plan
            .Design.Chargers.Keys.Union(plan.Design.CarWindows.Keys)
            .Union(charges.Select(site => site.Key));
        foreach (var id in named.Where(id => !index.Sites.ContainsKey(id)))
            yield return new(
                PlanRule.Design,
                $"The plan has chargers or charges at {id}, which is not a site of the scenario."
            );

        var plugIns = plan.PlugIns();
        var based = plan.Duties.Where(duty => duty.Activities.Count > 0).ToLookup(duty => duty.Activities[0].From);
        foreach (var site in index.Scenario.Sites)
        {
            var chargers = plan.Design.ChargersAt(site.Id);
            var profile = SiteLoad.OnGrid(site, charges[site.Id]);
            foreach (var violation in LoadViolations(site, chargers, profile))
                yield return violation;

            // Where the charges alone need too many chargers, that has been said.
            if (site.ChangeoverSeconds > 0 && profile.TrueForAll(load => load.Chargers <= chargers))
            {
                foreach (var fault in ChangeoverFaults(site, chargers, plugIns[site.Id]))
                    yield return new(PlanRule.Charging, fault);
            }

            if (based[site.Id].Count() is var vehicles && vehicles > site.MaxVehicles)
                yield return new(
                    PlanRule.Design,
                    $"The plan bases {vehicles} vehicles at {site.Id}, and max_vehicles is {site.MaxVehicles}."
                );
            foreach (var fault in WindowFaults(site, plan.Design.CarWindowsAt(site.Id)))
                yield return new(PlanRule.CarWindows, fault);
        }
    }

    private static IEnumerable<Violation> LoadViolations(Site site, int chargers, List<SiteLoad> profile)
    {
        if (!site.Chargers.Allows(chargers))
            yield return new(
                PlanRule.Design,
                $"The design has {chargers} chargers at {site.Id}, and the scenario allows {site.Chargers}."
            );
        foreach (var load in Onsets(profile, load => load.Chargers > chargers))
            yield return new(
                PlanRule.Charging,
                $"At {load.From}, {load.Chargers} vehicles charge at {site.Id}, which has {chargers} chargers."
            );
        foreach (var load in Onsets(profile, load => load.Kw > site.GridLimitKw + Tolerance.Kw))
            yield return new(
                PlanRule.Charging,
                Invariant(
                    $"At {load.From}, {site.Id} draws {load.Kw:0.0} kW, and its grid limit is {site.GridLimitKw} kW."
                )
            );
    }

    private static IEnumerable<string> ChangeoverFaults(Site site, int chargers, IEnumerable<ChargerStay> plugIns) =>
        Onsets(SiteLoad.Held(site, plugIns), load => load.Chargers > chargers)
            .Select(load =>
                $"At {load.From}, a vehicle plugs in at {site.Id} before a charger is free again: "
                + Invariant($"changeover_minutes is {site.ChangeoverMinutes}.")
            );

    /// <summary>The first entry of each stretch in which a limit is exceeded.</summary>
    private static IEnumerable<SiteLoad> Onsets(List<SiteLoad> profile, Func<SiteLoad, bool> exceeds) =>
        profile.Where((load, i) => exceeds(load) && (i == 0 || !exceeds(profile[i - 1])));

    private static IEnumerable<string> WindowFaults(Site site, IReadOnlyList<ClockSpan> spans)
    {
        var forCars = site.Cars?.GivenToCars(spans) ?? [];
        var runs = site.Cars?.Runs(forCars).ToList() ?? [];
        foreach (
            var span in spans.Where(span =>
                span.From >= span.To || !runs.Any(run => run.ForCars && run.Span.Covers(span))
            )
        )
            yield return $"The cars' span {span} at {site.Id} is not made of the scenario's car windows.";
        if (site.Cars is not { } cars)
            yield break;
        foreach (var (window, given) in cars.Windows.Zip(forCars))
        {
            var users = given ? "cars" : "buses";
            if (window.Use == (given ? WindowUse.Buses : WindowUse.Cars))
                yield return $"The window {window.Span} at {site.Id} is given to the {users}, "
                    + "against its use in the scenario.";
        }

        foreach (var run in runs.Where(run => run.Span.Duration.TotalMinutes < cars.MinPeriodMinutes))
            yield return $"The {(run.ForCars ? "cars'" : "buses'")} period {run.Span} at {site.Id} "
                + Invariant($"is shorter than min_period_minutes, {cars.MinPeriodMinutes}.");
    }
}
