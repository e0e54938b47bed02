namespace SimOpt;

/// <summary>Validates trips and deadheads.</summary>
internal static class TimetableValidator
{
    private const double LongestKm = 1e6;
    private const double MostPassengers = 1e5;

    /// <summary>A larger factor is a slip, such as a percentage.</summary>
    private const double LargestEnergyFactor = 10;

    public static void Check(Part root, Scenario scenario)
    {
        if (scenario.Trips.Count == 0)
            root.Fault(
                "trips",
                "The scenario has no trips.",
                "Name a table with at least one trip under trips, or describe a corridor."
            );
        var ids = new HashSet<string>();
        var types = scenario.VehicleTypes.Select(type => type.Id).Where(id => !string.IsNullOrEmpty(id)).ToHashSet();

        // Many trips may name one unknown type, and a suggestion compares it with every known one.
        var remedies = new Dictionary<string, string>();
        string RemedyFor(string type) =>
            remedies.GetValueOrDefault(type)
            ?? (remedies.Count < ProblemList.MostShown ? remedies[type] = Wording.Suggest(type, types) : "Correct it.");

        foreach (var (part, trip) in root.Each("trips", scenario.Trips, "trip", trip => trip.Id))
        {
            part.Id("trip_id", trip.Id, ids);
            part.Name("from", trip.From);
            part.Name("to", trip.To);
            part.Amount("distance_km", trip.DistanceKm, LongestKm);
            part.Amount("passengers", trip.Passengers, MostPassengers);
            part.Amount("through_passengers", trip.ThroughPassengers, MostPassengers);
            part.Within(
                "energy_factor",
                trip.EnergyFactor,
                0,
                LargestEnergyFactor,
                "Give a factor from 0 to 10, such as 1.2 for a trip that uses 20% more."
            );
            part.RunTimeFactor("run_time_factor", trip.RunTimeFactor);
            if (
                part.Time("departure", trip.Departure)
                && part.Time("arrival", trip.Arrival)
                && trip.Arrival < trip.Departure
            )
            {
                part.Fault(
                    "arrival",
                    $"arrival of {part.Title} is {trip.Arrival}, before its departure at {trip.Departure}.",
                    "Correct one of them; write 24:20 for twenty past midnight."
                );
            }

            if (trip.VehicleType is { } type && types.Count > 0 && !types.Contains(type))
                part.Fault(
                    "vehicle_type",
                    $"vehicle_type of {part.Title} is {Wording.Quote(type)}, which is not in vehicle_types.",
                    RemedyFor(type)
                );
        }

        CheckDeadheads(root, scenario.Deadheads);
    }

    private static void CheckDeadheads(Part root, IReadOnlyList<Deadhead> deadheads)
    {
        var earlier = new Dictionary<(string, string), Deadhead>(deadheads.Count);
        foreach (var (part, deadhead) in root.Each("deadheads", deadheads, "deadhead"))
        {
            part.Name("from", deadhead.From);
            part.Name("to", deadhead.To);
            part.Minutes("minutes", deadhead.Minutes);
            part.Amount("distance_km", deadhead.DistanceKm, LongestKm);
            if (
                !earlier.TryAdd((deadhead.From, deadhead.To), deadhead)
                && earlier[(deadhead.From, deadhead.To)] != deadhead
            )
            {
                part.Fault(
                    "to",
                    $"The deadhead from {Wording.Quote(deadhead.From)} to {Wording.Quote(deadhead.To)} "
                        + "is given twice, with different values.",
                    "Keep one of them."
                );
            }
        }
    }
}
