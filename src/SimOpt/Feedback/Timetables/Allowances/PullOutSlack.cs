namespace SimOpt;

/// <summary>
/// The slack of pull-outs. It costs some waiting and never a vehicle, so no pull-out is left to be late more often than
/// the on-time target allows of all departures. It gets more where the price of lateness pays for that.
/// </summary>
internal sealed class PullOutSlack(ScenarioIndex index)
{
    private readonly Scenario scenario = index.Scenario;
    private readonly DeadheadSlack slack = new(index);
    private readonly double allowedChance = new PunctualityGoal(index.Scenario).LateVehicleShare;

    /// <summary>By place, the longest pull-out to it in any plan so far, or else that from the nearest depot.</summary>
    private readonly Dictionary<string, double> drivenMinutes = [];

    /// <summary>Whether a plan has a pull-out that is late too often.</summary>
    public bool IsLackingIn(Plan plan) =>
        PullOuts(plan)
            .Any(way => slack.MinutesFor(way.DrivenMinutes, way.HarmlessMinutes(scenario), allowedChance) > 0);

    /// <summary>Takes in the ways by which a plan's vehicles come to their first trips.</summary>
    public void Learn(Plan plan)
    {
        foreach (var way in PullOuts(plan))
            drivenMinutes[way.Trip.From] = Math.Max(way.DrivenMinutes, DrivenMinutesTo(way.Trip.From));
    }

    /// <summary>The minutes by which a vehicle that pulls out to a trip should be early.</summary>
    public int MinutesBefore(Trip trip, double latePrice)
    {
        var driven = DrivenMinutesTo(trip.From);
        var harmless = scenario.Reliability.LateAfterMinutes;
        var minutes = slack.MinutesFor(driven, harmless, allowedChance);
        if (latePrice > 0)
        {
            var costPerMinute = scenario.VehicleTypes.Max(type => slack.WaitingPerMinute(type, trip.From));
            minutes = Math.Max(minutes, slack.CheapestMinutes(driven, harmless, costPerMinute, latePrice));
        }

        // No vehicle can leave before the day begins.
        var earliest = trip.Departure.Seconds / 60.0 - scenario.Rules.FirstTurnMinutes - driven;
        return Math.Min(minutes, (int)Math.Max(0, earliest));
    }

    private static IEnumerable<Approach> PullOuts(Plan plan) =>
        plan.Duties.SelectMany(duty => Approach.In(duty).Take(1)).Where(way => way.IsPullOut);

    private double DrivenMinutesTo(string place)
    {
        double? MinutesFrom(Site depot) => depot.Id == place ? 0 : index.FindDeadhead(depot.Id, place)?.Seconds / 60.0;

        if (!drivenMinutes.ContainsKey(place))
            drivenMinutes[place] = scenario.Sites.Where(site => site.Depot).Min(MinutesFrom) ?? 0;
        return drivenMinutes[place];
    }
}
