namespace SimOpt.Files;

/// <summary>The tables that a scenario names: their columns, and how a row becomes a record.</summary>
internal static class ScenarioTables
{
    /// <summary>
    /// An arrival before its departure is taken for the next morning's if the trip then lasts no longer than this.
    /// </summary>
    private static readonly TimeSpan LongestOvernightTrip = TimeSpan.FromHours(6);

    private static readonly Column TripId = new("trip_id") { Synonyms = ["trip"] };
    private static readonly Column From = new("from") { Synonyms = ["origin"] };
    private static readonly Column To = new("to") { Synonyms = ["destination"] };
    private static readonly Column Departure = new("departure") { Synonyms = ["departure_time"] };
    private static readonly Column Arrival = new("arrival") { Synonyms = ["arrival_time"] };
    private static readonly Column Distance = new("distance_km") { Synonyms = ["km"], HoldsNumbers = true };
    private static readonly Column Line = new("line", Required: false);
    private static readonly Column Passengers = new("passengers", Required: false) { HoldsNumbers = true };
    private static readonly Column VehicleType = new("vehicle_type", Required: false);
    private static readonly Column RunTimeFactor = new("run_time_factor", Required: false) { HoldsNumbers = true };
    private static readonly Column Minutes = new("minutes") { HoldsNumbers = true };
    private static readonly Column Name = new("name");
    private static readonly Column Km = new("km") { HoldsNumbers = true };
    private static readonly Column Boardings = new("boardings_per_hour") { HoldsNumbers = true };
    private static readonly Column Alightings = new("alightings_per_hour") { HoldsNumbers = true };

    public static Shape<IReadOnlyList<Trip>> Trips { get; } =
        TableOf(
                [TripId, From, To, Departure, Arrival, Distance, Line, Passengers, VehicleType, RunTimeFactor],
                ReadTrip
            )
            .Select(ArriveAfterMidnight);

    public static Shape<IReadOnlyList<Deadhead>> Deadheads { get; } =
        TableOf([From, To, Minutes, Distance], row => new Deadhead(
            row.Text(From),
            row.Text(To),
            row.Number(Minutes),
            row.Number(Distance)
        ));

    public static Shape<IReadOnlyList<CorridorStop>> Stops { get; } =
        TableOf([Name, Km, Boardings, Alightings], row => new CorridorStop(
            row.Text(Name),
            row.Number(Km),
            row.Number(Boardings),
            row.Number(Alightings)
        ));

    public static Shape<IReadOnlyList<double>> Amounts { get; } =
        TableOf([AmountsTable.Kwh], row => row.Number(AmountsTable.Kwh));

    private static Trip ReadTrip(TableRow row) =>
        new()
        {
            Id = row.Text(TripId),
            From = row.Text(From),
            To = row.Text(To),
            Departure = row.Time(Departure),
            Arrival = row.Time(Arrival),
            DistanceKm = row.Number(Distance),
            Line = row.OptionalText(Line),
            Passengers = row.OptionalNumber(Passengers) ?? 0,
            VehicleType = row.OptionalText(VehicleType),
            RunTimeFactor = row.OptionalNumber(RunTimeFactor) ?? 1,
        };

    private static IReadOnlyList<Trip> ArriveAfterMidnight(IReadOnlyList<Trip> trips, Entry entry)
    {
        var day = TimeSpan.FromDays(1);
        bool Wraps(Trip trip) =>
            trip.Arrival < trip.Departure && trip.Duration + day <= LongestOvernightTrip && trip.Duration > -day;
        if (trips.FirstOrDefault(Wraps) is not { } first)
            return trips;
        entry.Document.Reading.Notes.Add(
            $"{entry.Document.Locate(entry.Path).File}: the arrival of trip {Wording.Quote(first.Id)} at {first.Arrival} is read as "
                + $"{first.Arrival + day}, and any like it ({trips.Count(Wraps)} in all). "
                + "Departures are read as typed: write 24:30 for half past midnight."
        );
        return [.. trips.Select(trip => Wraps(trip) ? trip with { Arrival = trip.Arrival + day } : trip)];
    }

    private static Shape<IReadOnlyList<T>> TableOf<T>(Column[] columns, Func<TableRow, T> read) =>
        new(
            entry =>
                entry.Node.Text is { Length: > 0 } name
                    ? Read(entry, entry.PathTo(name), columns, read)
                    : entry.Expected<List<T>>("a file name", "Name a CSV or xlsx table.", []),
            () => new() { ["type"] = "string" }
        );

    private static List<T> Read<T>(Entry entry, string path, Column[] columns, Func<TableRow, T> read)
    {
        var (document, problems) = (entry.Document, entry.Document.Reading.Problems);
        var (records, lines, problemsBefore) = (new List<T>(), new List<int>(), problems.Count);
        try
        {
            foreach (var row in Table.Read(path, columns, document.Reading).Rows)
            {
                var record = read(row);
                if (!row.IsSound)
                    continue;
                records.Add(record);
                lines.Add(row.Line);
            }
        }
        catch (InputException) when (!Path.Exists(InputFile.SplitPart(path).Path))
        {
            entry.Report(
                $"The table {Wording.Quote(entry.Node.Text)} does not exist beside {Path.GetFileName(entry.File)}.",
                InputFile.SuggestNeighbour(path)
            );
        }
        catch (InputException error)
        {
            foreach (var problem in error.Problems)
                problems.Add(problem);
        }

        document.AddTable(entry.Path, path, lines);
        if (problems.Count > problemsBefore)
            document.MarkUnread($"{entry.Path}[dropped]");
        return records;
    }
}
