namespace SimOpt;

/// <summary>
/// Sends vehicles off sooner on the deadheads that lead to a trip. The planner lets them arrive on the dot, and then no
/// slack before the deadhead can make up for a slow one.
/// </summary>
internal sealed class EarlyDeadheads(ScenarioIndex index, Plan plan, double latePrice, CancellationToken stop)
{
    private readonly Scenario scenario = index.Scenario;
    private readonly RunTimeRisk runTime = new(index.Scenario);
    private readonly ILookup<string, (Duty Duty, Activity Activity)> platoons = plan.Platoons();

    /// <summary>The plan with every early start that is worth its waiting and keeps the rules.</summary>
    public Plan Apply() => latePrice > 0 ? plan with { Duties = [.. plan.Duties.Select(Advance)] } : plan;

    /// <summary>Each series of deadheads that ends at a trip.</summary>
    private static IEnumerable<Approach> Approaches(IReadOnlyList<Activity> rows)
    {
        var first = 0;
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows[row].Kind == ActivityKind.Trip && first < row)
                yield return new Approach(first, row);
            if (rows[row].Kind != ActivityKind.Deadhead)
                first = row + 1;
        }
    }

    private static Duty Moved(Duty duty, Approach approach, int minutes)
    {
        var rows = duty.Activities.ToArray();
        for (var row = approach.First; row < approach.Trip; row++)
        {
            rows[row] = rows[row] with
            {
                Start = new ClockTime(rows[row].Start.Seconds - 60 * minutes),
                End = new ClockTime(rows[row].End.Seconds - 60 * minutes),
            };
        }

        return duty with
        {
            Activities = rows,
        };
    }

    private Duty Advance(Duty duty) =>
        stop.IsCancellationRequested ? duty : Approaches(duty.Activities).Aggregate(duty, Advance);

    private Duty Advance(Duty duty, Approach approach)
    {
        for (var minutes = BestMinutes(duty, approach); minutes > 0; minutes--)
        {
            var moved = Moved(duty, approach, minutes);
            if (KeepsTheRules(moved))
                return moved;
        }

        return duty;
    }

    private bool KeepsTheRules(Duty duty) =>
        new DutyCheck(index, plan.Design, duty, tripId => platoons[tripId].Count()).Violations().Count == 0;

    /// <summary>How much sooner to leave, so that waiting and the price of lateness together are least.</summary>
    private int BestMinutes(Duty duty, Approach approach)
    {
        var rows = duty.Activities;
        var firstDeadhead = rows[approach.First];
        var trip = rows[approach.Trip];
        var drivenMinutes = rows.Take(approach.First..approach.Trip).Sum(row => row.Seconds) / 60.0;

        var followsTrip = rows.Take(approach.First).Any(row => row.Kind == ActivityKind.Trip);
        var turnMinutes = followsTrip ? scenario.Rules.MinTurnMinutes : 0;
        var standingMinutes = (trip.Start - rows[approach.Trip - 1].End).TotalMinutes;
        var harmlessMinutes = standingMinutes - turnMinutes + scenario.Reliability.LateAfterMinutes;

        var freeSince = approach.First > 0 ? rows[approach.First - 1].End.Seconds : 0;
        var freeMinutes = (firstDeadhead.Start.Seconds - freeSince) / 60;
        var rareOverrun = runTime.OverrunAt(drivenMinutes, TopUpParameters.Default.NegligibleLateChance);
        var mostMinutes = (int)Math.Clamp(Math.Ceiling(rareOverrun - harmlessMinutes), 0, Math.Max(0, freeMinutes));

        // The vehicle waits longer where the trip starts, and less long where it was.
        var costPerMinute = WaitingPerMinute(duty, trip.From) - WaitingPerMinute(duty, firstDeadhead.From);
        double CostOf(int minutes) =>
            costPerMinute * minutes + latePrice * runTime.OfOverrun(drivenMinutes, harmlessMinutes + minutes);
        return Enumerable.Range(0, mostMinutes + 1).MinBy(CostOf);
    }

    private double WaitingPerMinute(Duty duty, string place) =>
        index.IsDepot(place) ? 0 : index.Types[duty.Type].Costs.WaitingPerHour * scenario.Weights.Time / 60;

    /// <summary>The rows of a duty's first deadhead on the way to a trip, and of that trip.</summary>
    private readonly record struct Approach(int First, int Trip);
}
