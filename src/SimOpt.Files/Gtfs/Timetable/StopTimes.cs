namespace SimOpt.Files;

/// <summary>Streams <c>stop_times.txt</c>, in any order, and keeps only the calls of the trips asked for.</summary>
internal static class StopTimes
{
    public const string ArrivalColumn = "arrival_time";
    public const string DepartureColumn = "departure_time";
    public const string WindowStartColumn = "start_pickup_drop_off_window";
    public const string WindowEndColumn = "end_pickup_drop_off_window";

    /// <summary>The rows of each trip, by its id and in the file's order.</summary>
    public static Dictionary<string, List<Call>> Read(
        Feed feed,
        IEnumerable<FeedTrip> trips,
        Dictionary<string, FeedStop> stops
    )
    {
        var callsByTrip = trips.ToDictionary(trip => trip.Id, _ => new List<Call>());
        using var table = feed.RequireTable(Feed.StopTimesName);
        var trip = table.Require("trip_id");
        var stop = table.Require("stop_id");
        var sequence = table.Find("stop_sequence");
        var travelled = table.Find("shape_dist_traveled");
        var arrival = table.Find(ArrivalColumn);
        var departure = arrival < 0 ? table.Require(DepartureColumn) : table.Find(DepartureColumn);
        var windowStart = table.Find(WindowStartColumn);
        var windowEnd = table.Find(WindowEndColumn);
        while (table.Next())
        {
            if (!table.TryLookUp(trip, callsByTrip, out var calls))
                continue;
            var (from, to) = (table.Seconds(arrival), table.Seconds(departure));
            var isOnDemand = false;
            if ((from ?? to) is null)
            {
                if (!table.Span(arrival).IsEmpty || !table.Span(departure).IsEmpty)
                    feed.Log.Mend("unreadable stop times, taken as blank", table.Text(trip));
                (from, to) = (table.Seconds(windowStart), table.Seconds(windowEnd));
                isOnDemand = (from ?? to) is not null;
            }

            table.TryLookUp(stop, stops, out var place);
            calls.Add(
                new Call(
                    Sequence: table.Number(sequence) ?? (calls.Count > 0 ? calls[^1].Sequence + 1 : 0),
                    Stop: place,
                    Arrival: from ?? to ?? Call.Blank,
                    Departure: to ?? from ?? Call.Blank,
                    Travelled: (float)(table.Number(travelled) ?? double.NaN),
                    IsOnDemand: isOnDemand
                )
            );
        }

        return callsByTrip;
    }
}
