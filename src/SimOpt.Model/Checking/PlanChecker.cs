namespace SimOpt;

/// <summary>Lists every rule that a plan breaks. It shares no logic with the planners.</summary>
internal static class PlanChecker
{
    public static List<Violation> Check(ScenarioIndex index, Plan plan)
    {
        if (index.Scenario.Corridor is not null)
            return CorridorCheck.Violations(index.Scenario, plan);

        var platoons = plan.Platoons();
        return
        [
            .. FleetViolations(index, plan),
            .. TripCheck.Violations(index, platoons),
            .. LinkCheck.Violations(index, plan, platoons),
            .. plan
                .Duties.Where(duty => index.Types.ContainsKey(duty.Type) && duty.Activities.Count > 0)
                .SelectMany(duty =>
                    new DutyCheck(index, plan.Design, duty, trip => platoons[trip].Count()).Violations()
                ),
            .. SiteCheck.Violations(index, plan),
        ];
    }

    private static IEnumerable<Violation> FleetViolations(ScenarioIndex index, Plan plan)
    {
        foreach (var twice in plan.Duties.CountBy(d => d.Vehicle).Where(count => count.Value > 1))
            yield return new(PlanRule.Design, $"Vehicle {twice.Key} has more than one duty or type.")
            {
                Vehicle = twice.Key,
            };
        foreach (var (id, count) in plan.Duties.CountBy(d => d.Type))
        {
            if (!index.Types.TryGetValue(id, out var type))
            {
                yield return new(PlanRule.Design, $"The scenario has no vehicle type '{id}'.");
                continue;
            }

            if (count > type.MaxCount)
                yield return new(
                    PlanRule.Design,
                    $"The plan uses {count} vehicles of type {id}, and max_count is {type.MaxCount}."
                );
            if (type.BurnsFuel)
                continue;
            if (!plan.Design.BatteryKwh.TryGetValue(id, out var battery))
                yield return new(PlanRule.Design, $"The design gives no battery for type {id}.");
            else if (!type.BatteryKwh.Allows(battery))
                yield return new(
                    PlanRule.Design,
                    Invariant($"The battery of type {id} is {battery} kWh, and the scenario allows {type.BatteryKwh}.")
                );
        }
    }
}
