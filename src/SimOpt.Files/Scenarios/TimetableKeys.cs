using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The key <c>trips</c>, and those that say how its table is read.</summary>
internal static class TimetableKeys
{
    public const string ServiceDayKey = "service_day";
    public const string TimeZoneKey = "time_zone";

    /// <summary>
    /// An arrival before its departure is taken for the next morning's if the trip then lasts no longer than this.
    /// </summary>
    private static readonly TimeSpan LongestOvernightTrip = TimeSpan.FromHours(6);

    /// <summary>Dated departures that lie further apart than this belong to different service days.</summary>
    private static readonly TimeSpan LongestServiceDay = TimeSpan.FromHours(30);

    public static Shape<Moment?> ServiceDay { get; } = Text.Select(ReadServiceDay);

    public static Shape<string?> TimeZone { get; } = Text.Select(ReadTimeZone);

    public static Shape<IReadOnlyList<Trip>> Trips { get; } = ScenarioTables.File.Select(ReadTrips);

    private static IReadOnlyList<Trip> ReadTrips(string path, Entry entry)
    {
        if (SourceOf(path, entry.Document) is not { } source)
        {
            entry.Document.MarkUnread(entry.Path);
            return [];
        }

        var trips = ScenarioTables.Read(entry, path, () =>
        {
            var table = new TripTable(source, entry.Document.Reading);
            var rows = table.Read();
            if (table.HasDates && rows.Count > 0)
                RequireOneDay([.. rows.Select(row => row.Trip.Departure)], path, entry.Document);
            entry.Document.TripTable = source with { Path = Path.GetFullPath(path), HasBlocks = table.HasBlocks };
            return rows;
        });
        return ArriveAfterMidnight(MatchLinks(trips, source, entry), path, entry.Document.Reading);
    }

    /// <summary>How to read the table; null if a key that says so has a fault.</summary>
    private static TripTableSource? SourceOf(string path, Document document)
    {
        var columns = ColumnKeys.Of(ColumnKeys.Trips, document);
        var day = document.Root.Find(ServiceDayKey) is { } dayEntry ? ServiceDay.Read(dayEntry) : null;
        var zone = document.Root.Find(TimeZoneKey) is { } zoneEntry ? TimeZone.Read(zoneEntry) : null;
        if (columns is null || document.IsUnread(ServiceDayKey) || document.IsUnread(TimeZoneKey))
            return null;
        return new TripTableSource(path, columns)
        {
            ServiceDate = day?.Date,
            ServiceStart = day?.Time,
            TimeZone = zone,
            CodePage = document.Reading.CodePage,
        };
    }

    private static Moment? ReadServiceDay(string text, Entry entry)
    {
        var day = Timestamps.Read(text, order: null);
        return day?.Date is not null || entry.Document.IsUnread(entry.Path)
            ? day
            : entry.Expected("a date", "Write 2025-03-07, or 2025-03-07 03:00 for the 24 hours from then.", day);
    }

    private static string? ReadTimeZone(string name, Entry entry)
    {
        try
        {
            _ = new LocalZone(name);
            return name;
        }
        catch (InputException error)
        {
            if (!entry.Document.IsUnread(entry.Path))
                entry.Report(error.Problems[0].Cause, error.Problems[0].Remedy);
            return null;
        }
    }

    /// <summary>A week's export would otherwise be planned and priced as if it ran every day.</summary>
    private static void RequireOneDay(List<ClockTime> departures, string path, Document document)
    {
        var span = departures.Max() - departures.Min();
        if (span <= LongestServiceDay)
            return;
        if (document.Root.Find("rules")?.Find("repeats_daily") is { } repeats && !Flag.Read(repeats))
            return;
        throw new InputException(
            path,
            null,
            Invariant($"The dated departures span {span.TotalHours:N0} hours, which is more than one service day."),
            $"Choose a day, as in {ServiceDayKey}: 2025-03-07 03:00, "
                + "or set rules.repeats_daily to false to plan them all."
        );
    }

    /// <summary>
    /// Spells each link as its trip is spelt. A link to a row that was not read is no fault of its own: that row is
    /// another day's, or has been reported.
    /// </summary>
    private static List<Trip> MatchLinks(List<Trip> trips, TripTableSource source, Entry entry)
    {
        if (trips.TrueForAll(trip => trip.NextTripId is null))
            return trips;
        var ids = new TripIds(trips);
        var matched = trips.ConvertAll(trip =>
            trip.NextTripId is { } id ? trip with { NextTripId = ids.Match(id) } : trip
        );
        if (source.ServiceDate is null && !entry.Document.IsUnread(entry.Path))
            return matched;

        var known = trips.Select(trip => trip.Id).ToHashSet();
        bool LeadsOut(Trip trip) => trip.NextTripId is { } id && !known.Contains(id);
        if (matched.FindAll(LeadsOut) is [_, ..] leadingOut)
            entry.Document.Reading.Notes.Add(
                $"{source.Path}: these trips are linked to none of the chosen day, so their links are passed over: "
                    + $"{Wording.List(leadingOut.Select(trip => Wording.Quote(trip.Id)))}."
            );
        return matched.ConvertAll(trip =>
            LeadsOut(trip) ? trip with { NextTripId = null, ThroughPassengers = 0 } : trip
        );
    }

    private static List<Trip> ArriveAfterMidnight(List<Trip> trips, string path, Reading reading)
    {
        var day = TimeSpan.FromDays(1);
        bool Wraps(Trip trip) =>
            trip.Arrival < trip.Departure && trip.Duration + day <= LongestOvernightTrip && trip.Duration > -day;
        if (trips.Find(Wraps) is not { } first)
            return trips;
        reading.Notes.Add(
            $"{path}: the arrival of trip {Wording.Quote(first.Id)} at {first.Arrival} is read as "
                + $"{first.Arrival + day}, and any like it ({trips.Count(Wraps)} in all). "
                + "Departures are read as typed: write 24:30 for half past midnight."
        );
        return [.. trips.Select(trip => Wraps(trip) ? trip with { Arrival = trip.Arrival + day } : trip)];
    }
}
