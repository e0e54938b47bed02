namespace SimOpt;

/// <summary>A series of deadheads in a duty, and the trip that it leads to.</summary>
/// <param name="Duty">The duty.</param>
/// <param name="FirstRow">The row of the first deadhead.</param>
/// <param name="TripRow">The row of the trip.</param>
internal sealed record Approach(Duty Duty, int FirstRow, int TripRow)
{
    public Activity FirstDeadhead => Duty.Activities[FirstRow];

    public Activity Trip => Duty.Activities[TripRow];

    /// <summary>Whether the trip is the duty's first.</summary>
    public bool IsPullOut => Duty.Activities.Take(FirstRow).All(row => row.Kind != ActivityKind.Trip);

    public double DrivenMinutes => Duty.Activities.Take(FirstRow..TripRow).Sum(row => row.Seconds) / 60.0;

    /// <summary>Each approach of a duty, in order.</summary>
    public static IEnumerable<Approach> In(Duty duty)
    {
        var first = 0;
        foreach (var (number, row) in duty.Activities.Index())
        {
            if (row.Kind == ActivityKind.Trip && first < number)
                yield return new Approach(duty, first, number);
            if (row.Kind != ActivityKind.Deadhead)
                first = number + 1;
        }
    }

    /// <summary>The minutes by which the deadheads may overrun before the trip counts as late.</summary>
    public double HarmlessMinutes(Scenario scenario)
    {
        var standingMinutes = (Trip.Start - Duty.Activities[TripRow - 1].End).TotalMinutes;
        var turnMinutes = IsPullOut ? scenario.Rules.FirstTurnMinutes : scenario.Rules.MinTurnMinutes;
        return standingMinutes - turnMinutes + scenario.Reliability.LateAfterMinutes;
    }
}
