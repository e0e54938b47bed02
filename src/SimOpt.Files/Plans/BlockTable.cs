namespace SimOpt.Files;

/// <summary>Reads an assignment of trips to vehicles: a table of <c>vehicle, trip_id</c>.</summary>
internal static class BlockTable
{
    public const string FileName = "blocks.csv";

    private static readonly Column Vehicle = new("vehicle") { Synonyms = ["vehicle_id", "block_id", "block", "bus"] };
    private static readonly Column TripId = new("trip_id") { Synonyms = ["trip"] };
    private static readonly Column Type = new("type", Required: false) { Synonyms = ["vehicle_type"] };
    private static readonly Column Activity = new("activity", Required: false);

    /// <summary>
    /// Reads the blocks, each with its trips in order of departure. Trips may be left out, or given to several units.
    /// </summary>
    /// <exception cref="InputException">
    /// The table is malformed, or names a trip or type that the scenario lacks.
    /// </exception>
    public static IReadOnlyList<AssignedTrips> Read(string path, Scenario scenario, Reading reading)
    {
        var trips = scenario.Trips.ToDictionary(trip => trip.Id);
        var ids = new TripIds(scenario.Trips);
        var types = scenario.VehicleTypes.Select(type => type.Id).ToList();
        reading.KnownNames.AddRange(trips.Keys);
        var rows = Rows(path, reading);
        foreach (var row in rows)
        {
            if (row.OptionalText(TripId) is { } id && !trips.ContainsKey(ids.Match(id)))
                row.Report(
                    $"The scenario has no trip {Wording.Quote(id)}.",
                    "Use the trip_id of the scenario's timetable, for the same day."
                );
            if (row.OptionalText(Type) is { } type && !types.Contains(type))
                row.Report($"The scenario has no vehicle type {Wording.Quote(type)}.", Wording.Suggest(type, types));
        }

        return Group(rows, reading)
            .ConvertAll(block =>
                block with
                {
                    TripIds =
                    [
                        .. block
                            .TripIds.Select(ids.Match)
                            .Distinct()
                            .OrderBy(id => (trips[id].Departure, trips[id].Arrival)),
                    ],
                }
            );
    }

    /// <summary>
    /// Reads the blocks with no timetable to hold them against, each with its trips in the table's order.
    /// </summary>
    public static IReadOnlyList<AssignedTrips> Read(string path, Reading reading) =>
        Group(Rows(path, reading), reading);

    private static List<TableRow> Rows(string path, Reading reading)
    {
        // A plan.csv is such a table too, once its deadheads and charges are left out.
        var rows = Table.Read(path, [Vehicle, TripId, Type, Activity], reading).Rows.ToList();
        if (rows.RemoveAll(row => row.OptionalText(Activity) is not null && row.OptionalText(TripId) is null) > 0)
        {
            reading.Notes.Add(
                $"{path} is read as a table of blocks, so its deadheads and charges are not used. "
                    + $"To keep them, name it {PlanFiles.PlanName} and put its {PlanFiles.DesignName} beside it."
            );
        }

        if (rows.Count == 0 && reading.Problems.Count == 0)
            reading.Problems.Add(
                path,
                null,
                "The table assigns no trips.",
                "Add a row of vehicle and trip_id for each trip."
            );
        return rows;
    }

    private static List<AssignedTrips> Group(List<TableRow> rows, Reading reading)
    {
        var blocks = new List<AssignedTrips>();
        foreach (var vehicle in rows.GroupBy(row => row.Text(Vehicle)))
        {
            var type = vehicle.Select(row => row.OptionalText(Type)).FirstOrDefault(name => name is not null);
            foreach (var row in vehicle.Where(row => (row.OptionalText(Type) ?? type) != type))
                row.Report(
                    $"Vehicle {Wording.Quote(vehicle.Key)} was of type {Wording.Quote(type)} above.",
                    "Give a vehicle one type."
                );
            blocks.Add(new AssignedTrips(vehicle.Key, type, [.. vehicle.Select(row => row.Text(TripId)).Distinct()]));
        }

        reading.Problems.ThrowIfAny();
        return blocks;
    }
}
