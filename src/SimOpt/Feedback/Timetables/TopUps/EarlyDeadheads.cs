namespace SimOpt;

/// <summary>
/// Sends the vehicles of a finished plan off sooner on the deadheads that lead to a trip, where they have the time. The
/// planner lets them arrive on the dot.
/// </summary>
internal sealed class EarlyDeadheads(ScenarioIndex index, Plan plan, double latePrice, CancellationToken stop)
{
    private readonly DeadheadSlack slack = new(index);
    private readonly ILookup<string, (Duty Duty, Activity Activity)> platoons = plan.Platoons();

    /// <summary>The plan with every early start that is worth its waiting and keeps the rules.</summary>
    public Plan Apply() =>
        index.Scenario.Reliability.OnTimeShare > 0 ? plan with { Duties = [.. plan.Duties.Select(Advance)] } : plan;

    private static Duty Moved(Approach approach, int minutes)
    {
        var rows = approach.Duty.Activities.ToArray();
        for (var row = approach.FirstRow; row < approach.TripRow; row++)
        {
            rows[row] = rows[row] with
            {
                Start = new ClockTime(rows[row].Start.Seconds - 60 * minutes),
                End = new ClockTime(rows[row].End.Seconds - 60 * minutes),
            };
        }

        return approach.Duty with
        {
            Activities = rows,
        };
    }

    private Duty Advance(Duty duty) =>
        stop.IsCancellationRequested
            ? duty
            : Approach.In(duty).Aggregate(duty, (sofar, approach) => Advance(approach with { Duty = sofar }));

    private Duty Advance(Approach approach)
    {
        for (var minutes = BestMinutes(approach); minutes > 0; minutes--)
        {
            var moved = Moved(approach, minutes);
            if (KeepsTheRules(moved))
                return moved;
        }

        return approach.Duty;
    }

    private bool KeepsTheRules(Duty duty) =>
        new DutyCheck(index, plan.Design, duty, tripId => platoons[tripId].Count()).Violations().Count == 0;

    private int BestMinutes(Approach approach)
    {
        // The vehicle waits longer where the trip starts, and less long where it was.
        var type = index.Types[approach.Duty.Type];
        var costPerMinute =
            slack.WaitingPerMinute(type, approach.Trip.From)
            - slack.WaitingPerMinute(type, approach.FirstDeadhead.From);
        var harmlessMinutes = approach.HarmlessMinutes(index.Scenario);
        var minutes = slack.CheapestMinutes(approach.DrivenMinutes, harmlessMinutes, costPerMinute, latePrice);

        var freeSince = approach.FirstRow > 0 ? approach.Duty.Activities[approach.FirstRow - 1].End.Seconds : 0;
        return Math.Min(minutes, (approach.FirstDeadhead.Start.Seconds - freeSince) / 60);
    }
}
