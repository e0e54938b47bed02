namespace SimOpt.Files;

/// <summary>Reads a table of trips, whether it was typed for SimOpt or exported by a scheduling system.</summary>
internal sealed class TripTable
{
    public static readonly Role Departure = new(
        new Column("departure") { Synonyms = ["departure_time"] },
        Quantity.Day
    );
    public static readonly Role Arrival = new(new Column("arrival") { Synonyms = ["arrival_time"] }, Quantity.Day);
    public static readonly Role Date = new(new Column("date", Required: false), Quantity.Day);
    public static readonly Role From = new(new Column("from") { Synonyms = ["origin"] });
    public static readonly Role To = new(new Column("to") { Synonyms = ["destination"] });
    public static readonly Role Distance = new(
        "distance",
        new Column("distance_km") { Synonyms = ["km"], HoldsNumbers = true },
        Quantity.Distance
    );

    private static readonly Role TripId = new(
        new Column("trip_id", Required: false) { Synonyms = ["trip"], PicksSheet = true }
    );
    private static readonly Role Line = new(new Column("line", Required: false));
    private static readonly Role Passengers = new(new Column("passengers", Required: false) { HoldsNumbers = true });
    private static readonly Role VehicleType = new(new Column("vehicle_type", Required: false));
    private static readonly Role RunTimeFactor = new(
        new Column("run_time_factor", Required: false) { HoldsNumbers = true }
    );
    private static readonly Role EnergyFactor = new(
        new Column("energy_factor", Required: false) { HoldsNumbers = true }
    );
    private static readonly Role NextTripId = new(new Column("next_trip_id", Required: false));
    private static readonly Role ThroughPassengers = new(
        new Column("through_passengers", Required: false) { HoldsNumbers = true }
    );
    private static readonly Role Block = new("block", BlockTable.Vehicle.Column with { Required = false });

    private readonly TripTableSource source;
    private readonly ColumnMap columns;
    private readonly Table table;
    private readonly TripTimes times;

    /// <summary>Opens the table.</summary>
    /// <param name="source">The file, and how to read it.</param>
    /// <param name="reading">Takes the faults of single rows, and the notes.</param>
    /// <param name="blockColumns">Further columns to read with the blocks; null if the blocks are not wanted.</param>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public TripTable(TripTableSource source, Reading reading, Column[]? blockColumns = null)
    {
        // A column of dates or blocks that nobody has asked for is an extra one, whatever it holds.
        bool IsRead(Role role) =>
            source.Columns.ContainsKey(role.Name)
            || (role == Date ? source.ServiceDate is not null : role != Block || blockColumns is not null);

        this.source = source;
        columns = new ColumnMap(ColumnKeys.Trips, Roles.Where(IsRead), source.Columns);
        table = Table.Read(source.Path, [.. columns.All, .. blockColumns ?? []], reading);
        times = new TripTimes(table, columns, source);
    }

    public static Role[] Roles =>
        [
            TripId,
            From,
            To,
            Departure,
            Arrival,
            Distance,
            Line,
            Passengers,
            VehicleType,
            RunTimeFactor,
            EnergyFactor,
            NextTripId,
            ThroughPassengers,
            Block,
            Date,
        ];

    public bool HasBlocks =>
        columns.Includes(Block) ? table.Has(columns[Block]) : Block.Column.Find(table.UnusedHeaders).Length > 0;

    /// <summary>Whether any time that was read came with a date.</summary>
    public bool HasDates => times.HasDates;

    /// <summary>The trips of the sound rows. Reading stops just past the limit on trips.</summary>
    public List<(TableRow Row, Trip Trip)> Read()
    {
        var timed = times.Read(SizeLimits.Trips + 1);
        var hasIds = table.Has(columns[TripId]);
        if (!hasIds && timed.Count > 0)
            table.Reading.Notes.Add($"{source.Path} has no trip_id, so each trip is named by the number of its row.");
        if (!HasDates)
            NoteUnreadDates();

        var trips = new List<(TableRow, Trip)>(timed.Count);
        foreach (var (row, departure, arrival) in timed)
        {
            var trip = new Trip
            {
                Id = hasIds ? row.Text(columns[TripId]) : Invariant($"{row.Line}"),
                From = row.Text(columns[From]),
                To = row.Text(columns[To]),
                Departure = departure,
                Arrival = arrival,
                DistanceKm = columns.Amount(row, Distance),
                Line = row.OptionalText(columns[Line]),
                Passengers = row.OptionalNumber(columns[Passengers]) ?? 0,
                VehicleType = row.OptionalText(columns[VehicleType]),
                RunTimeFactor = row.OptionalNumber(columns[RunTimeFactor]) ?? 1,
                EnergyFactor = row.OptionalNumber(columns[EnergyFactor]) ?? 1,
                NextTripId = row.OptionalText(columns[NextTripId]),
                ThroughPassengers = row.OptionalNumber(columns[ThroughPassengers]) ?? 0,
            };
            if (row.IsSound)
                trips.Add((row, trip));
        }

        return trips;
    }

    public string? BlockOf(TableRow row) => row.OptionalText(columns[Block]);

    /// <summary>The trips of several days would otherwise pass unseen for those of one.</summary>
    private void NoteUnreadDates()
    {
        var headers = table.UnusedHeaders;
        var dates = Date.Column with { Synonyms = ["service_date", "operating_date", "operating_day"] };
        if (source.Columns.ContainsKey(Date.Name) || dates.Find(headers) is not [var place, ..])
            return;
        table.Reading.Notes.Add(
            $"{source.Path}: the column {Wording.Quote(headers[place])} is not used, so all the trips run on one day. "
                + "If it holds several dates, name it in columns.trips.date and choose one with service_day."
        );
    }
}
