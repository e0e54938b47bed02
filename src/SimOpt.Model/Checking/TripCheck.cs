namespace SimOpt;

/// <summary>
/// Rule 1: each trip runs as timetabled, by one vehicle or a platoon of one type, with enough capacity.
/// </summary>
internal static class TripCheck
{
    public static IEnumerable<Violation> Violations(
        ScenarioIndex index,
        ILookup<string, (Duty Duty, Activity Activity)> platoons
    ) =>
        platoons
            .Where(platoon => !index.Trips.ContainsKey(platoon.Key))
            .Select(platoon => $"Trip {platoon.Key} is not in the timetable.")
            .Concat(index.Scenario.Trips.SelectMany(trip => Faults(index, trip, [.. platoons[trip.Id]])))
            .Select(fault => new Violation(PlanRule.Trips, fault));

    public static IEnumerable<string> Faults(ScenarioIndex index, Trip trip, List<(Duty Duty, Activity Activity)> units)
    {
        if (units.Count == 0)
        {
            yield return $"Trip {trip.Id} is not served.";
            yield break;
        }

        foreach (var (duty, row) in units)
        {
            if ((row.From, row.To, row.Start, row.End) != (trip.From, trip.To, trip.Departure, trip.Arrival))
                yield return $"Vehicle {duty.Vehicle} runs trip {trip.Id} other than timetabled "
                    + $"({trip.From} {trip.Departure} to {trip.To} {trip.Arrival}).";
        }

        if (units.DistinctBy(unit => unit.Duty.Type).Count() > 1)
            yield return $"Trip {trip.Id} mixes vehicle types.";
        if (units.DistinctBy(unit => unit.Duty.Vehicle).Count() < units.Count)
            yield return $"Trip {trip.Id} has the same vehicle twice.";
        if (!units.Select(unit => unit.Activity.Position ?? 0).Order().SequenceEqual(Enumerable.Range(1, units.Count)))
            yield return $"The positions on trip {trip.Id} are not 1 to {units.Count}.";
        if (!index.Types.TryGetValue(units[0].Duty.Type, out var type))
            yield break;
        if (trip.VehicleType is { } wanted && wanted != type.Id)
            yield return $"Trip {trip.Id} needs type {wanted}, and is run by type {type.Id}.";
        if (units.Count > type.LargestPlatoon)
            yield return $"Trip {trip.Id} has {units.Count} vehicles, and type {type.Id} allows {type.LargestPlatoon}.";
        if (units.Count < type.UnitsFor(trip.Passengers))
            yield return Invariant(
                $"Trip {trip.Id} has room for {units.Count * type.Capacity} of its {trip.Passengers} passengers."
            );
    }
}
