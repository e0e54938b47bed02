namespace SimOpt;

/// <summary>
/// Validates <c>next_trip_id</c> and <c>through_passengers</c>. Whether the deadheads and rules leave time for a link
/// is for <see cref="LinkConflicts"/> to say.
/// </summary>
internal static class LinkValidator
{
    private const string Key = "next_trip_id";

    public static void Check(Part root, Scenario scenario)
    {
        if (scenario.Trips.All(trip => trip is { NextTripId: null, ThroughPassengers: 0 }))
            return;
        var rows = root.Each("trips", scenario.Trips, "trip", trip => trip.Id).ToList();
        var trips = scenario
            .Trips.Where(trip => trip.Id is not null)
            .DistinctBy(trip => trip.Id)
            .ToDictionary(t => t.Id);
        var inLoops = CheckLoops(rows, trips);
        var firstToLink = new Dictionary<string, Trip>();
        foreach (var (part, trip) in rows)
        {
            if (trip.NextTripId is not { } nextId)
            {
                if (trip.ThroughPassengers > 0)
                    part.Fault(
                        "through_passengers",
                        $"There are through_passengers on {part.Title}, which has no {Key}.",
                        "Name the trip for which they stay aboard, or empty the cell."
                    );
            }
            else if (!trips.TryGetValue(nextId, out var next))
            {
                part.Fault(
                    Key,
                    $"{part.Describe(Key)} is {Wording.Quote(nextId)}, which is not a trip.",
                    "Give the trip_id of the trip that its vehicle runs next, or empty the cell."
                );
            }
            else if (!inLoops.Contains(trip.Id))
            {
                CheckPair(part, trip, next);
                if (!firstToLink.TryAdd(nextId, trip) && !MayBePlatoon(next, scenario))
                    part.Fault(
                        Key,
                        $"Trips {Wording.Quote(firstToLink[nextId].Id)} and {Wording.Quote(trip.Id)} both have "
                            + $"{Wording.Quote(nextId)} as their {Key}, and no platoon may run it.",
                        "Keep one of the links. Only units that couple can join for a trip."
                    );
            }
        }
    }

    private static void CheckPair(Part part, Trip trip, Trip next)
    {
        var link = $"{part.Describe(Key)} is {Wording.Quote(next.Id)}";
        if (next.Departure < trip.Arrival)
            part.Fault(
                Key,
                $"{link}, which leaves at {next.Departure}, before this trip arrives at {trip.Arrival}.",
                "Correct the link or the times; write 24:20 for twenty past midnight."
            );
        else if (trip.VehicleType is { } type && next.VehicleType is { } nextType && type != nextType)
            part.Fault(
                Key,
                $"{link}, which needs type {Wording.Quote(nextType)} where this trip needs {Wording.Quote(type)}.",
                "Give both trips one vehicle_type, or remove the link."
            );
    }

    private static bool MayBePlatoon(Trip trip, Scenario scenario) =>
        scenario.VehicleTypes.Count == 0
        || scenario.VehicleTypes.Any(type => type.LargestPlatoon > 1 && (trip.VehicleType ?? type.Id) == type.Id);

    /// <summary>Reports each loop once, at the row where it is first entered, and returns the trips in loops.</summary>
    private static HashSet<string> CheckLoops(List<(Part Part, Trip Trip)> rows, Dictionary<string, Trip> trips)
    {
        var parts = rows.Where(row => row.Trip.Id is not null)
            .DistinctBy(row => row.Trip.Id)
            .ToDictionary(row => row.Trip.Id, row => row.Part);
        var followed = new HashSet<string>();
        var inLoops = new HashSet<string>();
        foreach (var start in trips.Values)
        {
            var chain = new List<string>();
            var trip = start;
            for (; trip is not null && followed.Add(trip.Id); trip = trips.GetValueOrDefault(trip.NextTripId ?? ""))
                chain.Add(trip.Id);
            if (trip is null || chain.IndexOf(trip.Id) is not (>= 0 and var entry))
                continue;
            var loop = chain[entry..];
            inLoops.UnionWith(loop);
            parts[trip.Id]
                .Fault(
                    Key,
                    $"The links from trip {Wording.Quote(trip.Id)} form a loop: "
                        + $"{Wording.List(loop.Append(trip.Id).Select(Wording.Quote))}.",
                    $"Empty the {Key} of the last trip that the vehicle runs."
                );
        }

        return inLoops;
    }
}
