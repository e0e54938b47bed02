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
        foreach (var site in index.Scenario.Sites)
        {
            foreach (
                var violation in LoadViolations(
                    site,
                    plan.Design.ChargersAt(site.Id),
                    SiteLoad.Profile(charges[site.Id])
                )
            )
                yield return violation;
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
