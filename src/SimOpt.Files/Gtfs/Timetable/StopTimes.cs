namespace SimOpt.Files;

/// <summary>Streams <c>stop_times.txt</c>, in any order, and keeps only the calls of the trips asked for.</summary>
internal static class StopTimes
{
    private const int Blank = -1;
    private const int HalfDay = ClockTime.SecondsPerDay / 2;

    public static List<Journey> Read(Feed feed, IReadOnlyList<FeedTrip> trips, Dictionary<string, FeedStop> stops)
    {
        var calls = trips.ToDictionary(trip => trip.Id, _ => new List<Call>());
        using var table = feed.RequireTable(Feed.StopTimesName);
        var (trip, stop, sequence) = (table.Require("trip_id"), table.Require("stop_id"), table.Find("stop_sequence"));
        var (arrival, departure, travelled) = (
            table.Find("arrival_time"),
            table.Require("departure_time"),
            table.Find("shape_dist_traveled")
        );
        while (table.Next())
        {
            if (!table.TryLookUp(trip, calls, out var own))
                continue;
            table.TryLookUp(stop, stops, out var place);
            var (arrives, departs) = (table.Seconds(arrival), table.Seconds(departure));
            if ((arrives ?? departs) is null && !(table.Span(arrival).IsEmpty && table.Span(departure).IsEmpty))
                feed.Log.Mend("unreadable stop times, taken as blank", table.Text(trip));
            var order = table.Number(sequence) ?? (own.Count > 0 ? own[^1].Sequence + 1 : 0);
            var distance = (float)(table.Number(travelled) ?? double.NaN);
            own.Add(new Call(order, place, arrives ?? departs ?? Blank, departs ?? arrives ?? Blank, distance));
        }

        return [.. trips.Select(each => Summarise(each, calls[each.Id], feed.Log)).OfType<Journey>()];
    }

    private static Journey? Summarise(FeedTrip trip, List<Call> given, FeedLog log)
    {
        var calls = given.Distinct().OrderBy(call => call.Sequence).ThenBy(call => call.Departure).ToList();
        if (calls.Count < given.Count)
            log.Mend("trips with repeated rows in stop_times.txt, read once", trip.Id);

        var timed = calls.FindAll(call => call.Departure != Blank);
        if (timed.Count >= 2 && ForgetMisplacedStops(calls, Math.Abs(timed[^1].Arrival - timed[0].Departure)))
            log.Mend("trips with a stop placed far beyond their reach, measured without it", trip.Id);
        var placed = calls.FindAll(call => call.Stop is not null);
        var flaw =
            calls.Count == 0 ? "trips without stop times"
            : timed.Count < 2 ? "trips with times at fewer than two stops"
            : placed.Count < 2 ? "trips with fewer than two stops that stops.txt places"
            : null;
        if (flaw is not null)
        {
            log.Skip(flaw, trip.Id);
            return null;
        }

        var (departure, arrival) = (timed[0].Departure, timed[^1].Arrival);
        if (departure - arrival is > HalfDay and <= ClockTime.SecondsPerDay)
        {
            arrival += ClockTime.SecondsPerDay;
            log.Mend("trips whose times start again from 00:00, carried past 24:00", trip.Id);
        }

        if (arrival < departure || arrival > Limits.FeedHours * 3600)
        {
            log.Skip(
                arrival < departure
                    ? "trips that arrive before they leave"
                    : $"trips with times past {Limits.FeedHours} hours",
                trip.Id
            );
            return null;
        }

        if (placed[0].Stop!.Position.KmTo(placed[^1].Stop!.Position) > TripLengths.ReachKm(arrival - departure))
        {
            log.Skip("trips whose end stops are placed too far apart for their time", trip.Id);
            return null;
        }

        if (calls[0].Departure == Blank || calls[^1].Departure == Blank)
            log.Mend("trips with no time at an end, given that of the nearest timed stop", trip.Id);
        if (calls[0].Stop is null || calls[^1].Stop is null)
            log.Mend("trips with an end stop that stops.txt does not place, ended at the next", trip.Id);
        var straightKm = placed.Zip(placed.Skip(1), (from, to) => from.Stop!.Position.KmTo(to.Stop!.Position)).Sum();
        var start = float.IsNaN(calls[0].Travelled) ? 0 : calls[0].Travelled;
        return new Journey(
            trip,
            placed[0].Stop!,
            placed[^1].Stop!,
            departure,
            arrival,
            straightKm,
            calls[^1].Travelled - start
        );
    }

    /// <summary>
    /// A lost minus sign or swapped coordinates put a stop on another continent. The trip's middle position shows
    /// which.
    /// </summary>
    private static bool ForgetMisplacedStops(List<Call> calls, int seconds)
    {
        var positions = calls.Select(call => call.Stop?.Position).OfType<Position>().ToList();
        if (positions.Count < 3)
            return false;
        var middle = new Position(
            TripLengths.Median(positions.Select(each => each.Latitude)),
            TripLengths.Median(positions.Select(each => each.Longitude))
        );
        var reachKm = TripLengths.ReachKm(seconds);
        var misplaced = positions.Count(each => each.KmTo(middle) > reachKm);
        if (misplaced == 0 || 2 * misplaced >= positions.Count)
            return false;
        for (var i = 0; i < calls.Count; i++)
        {
            if (calls[i].Stop?.Position.KmTo(middle) > reachKm)
                calls[i] = calls[i] with { Stop = null };
        }

        return true;
    }

    private readonly record struct Call(double Sequence, FeedStop? Stop, int Arrival, int Departure, float Travelled);
}
