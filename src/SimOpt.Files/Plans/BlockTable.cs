namespace SimOpt.Files;

/// <summary>
/// Reads an assignment of trips to vehicles: a table of <c>vehicle, trip_id</c>, or the scenario's own table of trips
/// if that has a column of blocks.
/// </summary>
internal static class BlockTable
{
    public const string FileName = "blocks.csv";

    public static readonly Role Vehicle = new(
        new Column("vehicle") { Synonyms = ["vehicle_id", "block_id", "block", "bus"] }
    );

    private static readonly Role TripId = new(new Column("trip_id") { Synonyms = ["trip"] });
    private static readonly Role Type = new(new Column("type", Required: false) { Synonyms = ["vehicle_type"] });
    private static readonly Column Activity = new("activity", Required: false);

    public static Role[] Roles => [Vehicle, TripId, Type];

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
        var assignments =
            scenario.Source?.TripTable is { HasBlocks: true } own && own.Path == Path.GetFullPath(path)
                ? FromTrips(own with { Path = path }, types, reading)
                : FromBlocks(path, scenario.Source?.BlockColumns, reading);
        foreach (var (row, _, id, type) in assignments.Where(assignment => assignment.Row.IsSound))
        {
            if (!trips.ContainsKey(ids.Match(id)))
                row.Report(
                    $"The scenario has no trip {Wording.Quote(id)}.",
                    "Use the trip_id of the scenario's timetable, for the same day."
                );
            if (type is not null && !types.Contains(type))
                row.Report($"The scenario has no vehicle type {Wording.Quote(type)}.", Wording.Suggest(type, types));
        }

        string[] InOrder(IEnumerable<string> tripIds) =>
            [.. tripIds.Select(ids.Match).Distinct().OrderBy(id => (trips[id].Departure, trips[id].Arrival))];
        return Group(assignments, path, reading).ConvertAll(block => block with { TripIds = InOrder(block.TripIds) });
    }

    /// <summary>
    /// Reads the blocks with no timetable to hold them against, each with its trips in the table's order.
    /// </summary>
    public static IReadOnlyList<AssignedTrips> Read(string path, Reading reading) =>
        Group(FromBlocks(path, mapping: null, reading), path, reading);

    private static List<Assignment> FromBlocks(
        string path,
        IReadOnlyDictionary<string, string>? mapping,
        Reading reading
    )
    {
        var columns = new ColumnMap(ColumnKeys.Blocks, Roles, mapping);
        var rows = Table.Read(path, [.. columns.All, Activity], reading).Rows.ToList();

        // A plan.csv is such a table too, once its deadheads and charges are left out.
        if (
            rows.RemoveAll(row => row.OptionalText(Activity) is not null && row.OptionalText(columns[TripId]) is null)
            > 0
        )
        {
            reading.Notes.Add(
                $"{path} is read as a table of blocks, so its deadheads and charges are not used. "
                    + $"To keep them, name it {PlanFiles.PlanName} and put its {PlanFiles.DesignName} beside it."
            );
        }

        return rows.ConvertAll(row => new Assignment(
            row,
            row.Text(columns[Vehicle]),
            row.Text(columns[TripId]),
            row.OptionalText(columns[Type])
        ));
    }

    private static List<Assignment> FromTrips(TripTableSource source, List<string> types, Reading reading)
    {
        reading.CodePage ??= source.CodePage;
        var table = new TripTable(source, reading, [Type.Column]);
        var trips = table.Read();

        // The scenario has given this table's notes already.
        reading.Notes.Clear();

        // Among trips, a column named type may as well tell their kind, such as school or express.
        string? TypeOf(TableRow row, Trip trip) =>
            types.Find(type => type == row.Written(Type.Column)) ?? trip.VehicleType;
        List<Assignment> assignments =
        [
            .. from each in trips
            let block = table.BlockOf(each.Row)
            where block is not null
            select new Assignment(each.Row, block, each.Trip.Id, TypeOf(each.Row, each.Trip)),
        ];
        if (assignments.Count < trips.Count)
            reading.Notes.Add(
                Invariant($"{source.Path}: the block is empty for {trips.Count - assignments.Count:N0} of the trips.")
            );
        return assignments;
    }

    private static List<AssignedTrips> Group(List<Assignment> assignments, string path, Reading reading)
    {
        if (assignments.Count == 0 && reading.Problems.Count == 0)
            reading.Problems.Add(
                path,
                null,
                "The table assigns no trips.",
                "Add a row of vehicle and trip_id for each trip."
            );

        var blocks = new List<AssignedTrips>();
        foreach (var vehicle in assignments.GroupBy(assignment => assignment.Vehicle))
        {
            var type = vehicle.Select(assignment => assignment.Type).FirstOrDefault(name => name is not null);
            foreach (var other in vehicle.Where(assignment => (assignment.Type ?? type) != type))
                other.Row.Report(
                    $"Vehicle {Wording.Quote(vehicle.Key)} was of type {Wording.Quote(type)} above.",
                    "Give a vehicle one type."
                );
            blocks.Add(new AssignedTrips(vehicle.Key, type, [.. vehicle.Select(each => each.TripId).Distinct()]));
        }

        reading.Problems.ThrowIfAny();
        return blocks;
    }

    private sealed record Assignment(TableRow Row, string Vehicle, string TripId, string? Type);
}
