namespace SimOpt;

/// <summary>
/// Sends vehicles off sooner on the deadheads that lead to a trip. The planner lets them arrive on the dot, and then no
/// slack before the deadhead can make up for a slow one.
/// </summary>
internal sealed class EarlyDeadheads(ScenarioIndex index, Plan plan, double latePrice)
{
    /// <summary>A chance of lateness that is not worth a further minute, even if waiting is free.</summary>
    private const double NegligibleRisk = 1e-3;

    private readonly Scenario scenario = index.Scenario;
    private readonly RunTimeRisk runTime = new(index.Scenario.Uncertainty.TravelTime);
    private readonly ILookup<string, (Duty Duty, Activity Activity)> platoons = plan.Platoons();

    /// <summary>The plan with every head start that is worth its waiting and keeps the rules.</summary>
    public Plan Apply() => plan with { Duties = [.. plan.Duties.Select(Advance)] };

    private Duty Advance(Duty duty)
    {
        var rows = duty.Activities;
        for (var trip = 1; trip < rows.Count && latePrice > 0; trip++)
        {
            var first = trip;
            while (rows[trip].Kind == ActivityKind.Trip && first > 0 && rows[first - 1].Kind == ActivityKind.Deadhead)
                first--;
            for (var minutes = first < trip ? BestMinutes(duty, first, trip) : 0; minutes > 0; minutes--)
            {
                var moved = Moved(duty, first, trip, minutes * 60);
                if (new DutyCheck(index, plan.Design, moved, id => platoons[id].Count()).Violations().Count == 0)
                {
                    duty = moved;
                    break;
                }
            }
        }

        return duty;
    }

    private int BestMinutes(Duty duty, int first, int trip)
    {
        var rows = duty.Activities;
        var turn = rows.Take(first).Any(row => row.Kind == ActivityKind.Trip) ? scenario.Rules.MinTurnMinutes : 0;
        var buffer =
            (rows[trip].Start - rows[trip - 1].End).TotalMinutes - turn + scenario.Reliability.LateAfterMinutes;
        var driven = rows.Take(first..trip).Sum(row => row.Seconds) / 60.0;
        var room = (rows[first].Start.Seconds - (first > 0 ? rows[first - 1].End.Seconds : 0)) / 60;
        var most = (int)Math.Min(room, Math.Ceiling(runTime.OverrunAt(driven, NegligibleRisk) - buffer));

        // Waiting only moves if the vehicle stood away from a depot before, and is free if it ends at one.
        var rate = index.Types[duty.Type].Costs.WaitingPerHour * scenario.Weights.Time / 60;
        var perMinute = (index.IsDepot(rows[trip].From) ? 0 : rate) - (index.IsDepot(rows[first].From) ? 0 : rate);
        return Enumerable
            .Range(0, Math.Max(0, most) + 1)
            .MinBy(minutes => perMinute * minutes + latePrice * runTime.OfOverrun(driven, buffer + minutes));
    }

    private static Duty Moved(Duty duty, int first, int trip, int seconds) =>
        duty with
        {
            Activities =
            [
                .. duty.Activities.Select(
                    (row, i) =>
                        i < first || i >= trip
                            ? row
                            : row with
                            {
                                Start = new ClockTime(row.Start.Seconds - seconds),
                                End = new ClockTime(row.End.Seconds - seconds),
                            }
                ),
            ],
        };
}
