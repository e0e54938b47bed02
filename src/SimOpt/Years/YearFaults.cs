using SimOpt.Reports;

namespace SimOpt;

/// <summary>Finds the rules that a year breaks, other than by a lack of energy, which its months show.</summary>
internal static class YearFaults
{
    public static IEnumerable<string> Of(YearOutcome outcome)
    {
        var given = outcome.Plans.Where(_ => outcome.JudgesBlocks).DistinctBy(plan => plan.DayType);
        return OfFleet(outcome).Concat(given.SelectMany(OfBlocks));
    }

    /// <summary>Each plan may keep to a type's limit, while their depots or their nights together do not.</summary>
    private static IEnumerable<string> OfFleet(YearOutcome outcome) =>
        from type in outcome.Plans[0].Scenario.VehicleTypes
        let needed = outcome.Fleet.GetValueOrDefault(type.Id)
        where needed > type.MaxCount
        select Invariant($"The day types together need {needed} vehicles of type {type.Id}, ")
            + Invariant($"and its max_count is {type.MaxCount}.");

    private static IEnumerable<string> OfBlocks(SeasonPlan plan)
    {
        var faults =
            from block in Result.Of(plan.Scenario, plan.Plan).Blocks
            let fault = block.Faults.FirstOrDefault(fault => fault.Kwh is null)
            where fault is not null
            select $"Block {block.Duty.Vehicle} of {plan.DayType}: {fault.Message}";
        var platoons = plan.Plan.Platoons();
        var leftOut = plan.Scenario.Trips.Select(trip => trip.Id).Where(id => !platoons.Contains(id)).ToList();
        return leftOut.Count == 0
            ? faults
            : faults.Prepend(
                $"No block of {plan.DayType} runs {Show.Count(leftOut.Count, "trip")}: {Wording.List(leftOut)}."
            );
    }
}
