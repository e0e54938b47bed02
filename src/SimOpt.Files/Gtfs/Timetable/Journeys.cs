namespace SimOpt.Files;

/// <summary>Works out where and when each trip starts and ends, from its calls.</summary>
internal static class Journeys
{
    private const int HalfDay = ClockTime.SecondsPerDay / 2;

    /// <summary>The journeys of those trips that can be used. The log counts the others.</summary>
    public static List<Journey> From(Feed feed, IEnumerable<FeedTrip> trips, Dictionary<string, List<Call>> callsByTrip)
    {
        var journeys = new List<Journey>();
        foreach (var trip in trips)
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            if (From(trip, callsByTrip[trip.Id], feed.Log) is { } journey)
                journeys.Add(journey);
        }

        return journeys;
    }

    private static Journey? From(FeedTrip trip, List<Call> rows, FeedLog log)
    {
        Journey? LeaveOut(string reason)
        {
            log.Skip(reason, trip.Id);
            return null;
        }

        var calls = rows.Distinct().OrderBy(call => call.Sequence).ThenBy(call => call.Departure).ToList();
        if (calls.Count == 0)
            return LeaveOut("trips without stop times");
        if (calls.Count < rows.Count)
            log.Mend("trips with repeated rows in stop_times.txt, read once", trip.Id);

        var firstTimed = calls.FindIndex(call => call.IsTimed);
        var lastTimed = calls.FindLastIndex(call => call.IsTimed);
        if (firstTimed == lastTimed)
        {
            return calls.Exists(call => call.IsOnDemand)
                ? LeaveOut("on-demand trips with fixed times at fewer than two stops")
                : LeaveOut("trips with times at fewer than two stops");
        }

        var departure = calls[firstTimed].Departure;
        var arrival = calls[lastTimed].Arrival;
        if (departure - arrival is > HalfDay and <= ClockTime.SecondsPerDay)
        {
            arrival += ClockTime.SecondsPerDay;
            log.Mend("trips whose times start again from 00:00, carried past 24:00", trip.Id);
        }

        if (arrival < departure)
            return LeaveOut("trips that arrive before they leave");
        var timedSeconds = arrival - departure;
        if (ForgetMisplacedStops(calls, timedSeconds))
            log.Mend("trips with a stop placed far beyond their reach, measured without it", trip.Id);
        var placed = calls.FindAll(call => call.Stop is not null);
        if (placed.Count < 2)
            return LeaveOut("trips with fewer than two stops that stops.txt places");
        if (placed[0].Stop!.Position.KmTo(placed[^1].Stop!.Position) > Roads.ReachKm(timedSeconds))
            return LeaveOut("trips whose end stops are placed too far apart for their time");
        if (calls[0].Stop is null || calls[^1].Stop is null)
            log.Mend("trips with an end stop that stops.txt does not place, ended at the next", trip.Id);

        var kmBefore = Call.StraightKm(calls[..(firstTimed + 1)]);
        var kmAfter = Call.StraightKm(calls[lastTimed..]);
        if (kmBefore > 0 || kmAfter > 0)
        {
            var timedKm = Call.StraightKm(calls[firstTimed..(lastTimed + 1)]);
            if (kmBefore > 0)
                departure = Math.Min(departure, Within(placed[0], departure - AtPace(kmBefore, timedKm, timedSeconds)));
            if (kmAfter > 0)
                arrival = Math.Max(arrival, Within(placed[^1], arrival + AtPace(kmAfter, timedKm, timedSeconds)));
            log.Mend("trips with no fixed time at an end, given one at the pace of their timed part", trip.Id);
        }

        if (arrival > Limits.FeedHours * 3600)
            return LeaveOut($"trips with times past {Limits.FeedHours} hours");

        // Many feeds leave the first stop's distance blank.
        var start = float.IsNaN(calls[0].Travelled) ? 0 : calls[0].Travelled;
        return new Journey(trip, placed, departure, arrival, calls[^1].Travelled - start);
    }

    /// <summary>The seconds that an untimed stretch takes. A very short timed part is no guide to the pace.</summary>
    private static int AtPace(double km, double timedKm, int timedSeconds)
    {
        const double LeastTimedShare = 0.1;
        var showsPace = timedSeconds > 0 && timedKm >= LeastTimedShare * km;
        return showsPace ? (int)Math.Round(timedSeconds * km / timedKm) : Roads.Seconds(Roads.UsualDetour * km);
    }

    /// <summary>The nearest time to an estimate that the service day and the call's window allow.</summary>
    private static int Within(Call call, int estimate) =>
        call.IsOnDemand ? Math.Max(call.Arrival, Math.Min(estimate, call.Departure)) : Math.Max(0, estimate);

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
            Medians.Of(positions.Select(each => each.Latitude))!.Value,
            Medians.Of(positions.Select(each => each.Longitude))!.Value
        );
        var reachKm = Roads.ReachKm(seconds);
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
}
