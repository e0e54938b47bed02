namespace SimOpt;

/// <summary>One vehicle's day in a stage, as an operator would name it.</summary>
/// <param name="Duty">Its rows.</param>
/// <param name="IsElectric">Whether it has a battery.</param>
/// <param name="Lines">Its lines, the one with most trips first.</param>
/// <param name="Hours">From its first departure to its last arrival.</param>
/// <param name="Km">All that it drives.</param>
internal sealed record StageBlock(Duty Duty, bool IsElectric, IReadOnlyList<string> Lines, ClockSpan Hours, double Km)
{
    public static List<StageBlock> In(SeasonPlan plan)
    {
        var index = new ScenarioIndex(plan.Scenario);
        return [.. plan.Plan.Duties.Where(duty => duty.Trips.Any()).Select(duty => Of(index, duty))];
    }

    private static StageBlock Of(ScenarioIndex index, Duty duty)
    {
        var type = index.Types[duty.Type];
        var trips = duty.Trips.Select(row => index.Trips[row.TripId!]).ToList();
        var lines = trips.Select(trip => trip.Line).OfType<string>().CountBy(line => line);
        return new StageBlock(
            duty,
            IsElectric: !type.BurnsFuel,
            [.. lines.OrderByDescending(line => line.Value).Select(line => line.Key)],
            new ClockSpan(trips[0].Departure, trips[^1].Arrival),
            PlanTally.Of(index, duty, type).Km
        );
    }
}
