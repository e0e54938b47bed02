namespace SimOpt;

/// <summary>Part of rule 1: from each trip with a link, enough of its vehicles run the linked trip next.</summary>
internal static class LinkCheck
{
    public static IEnumerable<Violation> Violations(
        ScenarioIndex index,
        Plan plan,
        ILookup<string, (Duty Duty, Activity Activity)> platoons
    )
    {
        var linked = index.Scenario.Trips.Where(trip => trip.NextTripId is not null && platoons.Contains(trip.Id));
        var goingOn = new Lazy<Dictionary<(string?, string?), int>>(() => CountSuccessions(plan));
        foreach (var trip in linked)
        {
            var duty = platoons[trip.Id].First().Duty;
            var type = index.Types.GetValueOrDefault(duty.Type);
            var units = goingOn.Value.GetValueOrDefault((trip.Id, trip.NextTripId));
            if (units >= (type?.UnitsFor(trip.ThroughPassengers) ?? 1))
                continue;
            var fault =
                units == 0
                    ? $"No vehicle of trip {trip.Id} runs trip {trip.NextTripId} next, as its next_trip_id demands."
                    : $"The vehicles that go on from trip {trip.Id} to trip {trip.NextTripId} have room for "
                        + Invariant($"{units * type!.Capacity} of its {trip.ThroughPassengers} through passengers.");
            yield return new Violation(PlanRule.Trips, fault)
            {
                Vehicle = platoons[trip.Id].Count() == 1 ? duty.Vehicle : null,
            };
        }
    }

    /// <summary>How many vehicles run each pair of trips one after the other.</summary>
    private static Dictionary<(string?, string?), int> CountSuccessions(Plan plan) =>
        plan
            .Duties.SelectMany(duty => duty.Trips.Zip(duty.Trips.Skip(1)))
            .CountBy(pair => (pair.First.TripId, pair.Second.TripId))
            .ToDictionary();
}
