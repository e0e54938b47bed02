namespace SimOpt.Files;

/// <summary>The departures of trips that a feed gives by headway, in <c>frequencies.txt</c>.</summary>
internal sealed class Frequencies
{
    public const string FileName = "frequencies.txt";

    private const char RunMark = '@';

    private readonly Dictionary<string, HashSet<(int From, int To, int Headway)>> periods = [];

    public Frequencies(Feed feed)
    {
        using var table = feed.OpenTable(FileName);
        while (table?.Next() == true)
        {
            var trip = table.Text(table.Require("trip_id"));
            var own = periods.TryGetValue(trip, out var known) ? known : periods[trip] = [];
            if (
                table.Seconds(table.Require("start_time")) is not { } from
                || table.Seconds(table.Require("end_time")) is not { } to
                || Headway(table) is not (>= 1 and <= int.MaxValue and var headway)
            )
            {
                feed.Log.Skip("unreadable rows of frequencies.txt", trip);
            }
            else if (!own.Add((from, to < from ? to + ClockTime.SecondsPerDay : to, (int)headway)))
            {
                feed.Log.Skip("repeated rows of frequencies.txt", trip);
            }
        }
    }

    /// <summary>The trip id that a scenario gives to one run.</summary>
    public static string RunId(string trip, int departure) =>
        $"{trip}{RunMark}{new ClockTime(departure).ToLongString()}";

    public bool Repeats(string trip) => periods.ContainsKey(trip);

    /// <summary>The trip given by headway of which a scenario's trip is one run; null if it is no such run.</summary>
    public string? TripOfRun(string id) =>
        id.LastIndexOf(RunMark) is > 0 and var mark && Repeats(id[..mark]) ? id[..mark] : null;

    /// <summary>The number of runs in a day; 1 for an ordinary trip.</summary>
    public int Count(string trip) =>
        periods.TryGetValue(trip, out var own)
            ? (int)Math.Min(Limits.FeedTrips + 1, own.Sum(period => (long)Count(period)))
            : 1;

    /// <summary>Each run's id and departure. An ordinary trip has one, at the time that its calls give.</summary>
    public IEnumerable<(string Id, int Departure)> Runs(string trip, int ownDeparture) =>
        Repeats(trip)
            ? Departures(trip).Select(departure => (RunId(trip, departure), departure))
            : [(trip, ownDeparture)];

    /// <summary>The departures in seconds. As GTFS has it, a period includes its start and not its end.</summary>
    public IEnumerable<int> Departures(string trip) =>
        periods[trip]
            .SelectMany(period => Enumerable.Range(0, Count(period)).Select(run => period.From + run * period.Headway))
            .Distinct()
            .Order();

    /// <summary>
    /// No bus runs every 1.8 seconds, so the mark in <c>1,800</c> or <c>1.800</c> groups the thousands.
    /// </summary>
    private static double? Headway(FeedTable table)
    {
        var column = table.Require("headway_secs");
        return table.Number(column) is < 10 and var small && Numbers.IsAmbiguous(table.Text(column))
            ? Math.Round(1000 * small)
            : table.Number(column);
    }

    private static int Count((int From, int To, int Headway) period) =>
        Math.Max(1, (int)Math.Ceiling((period.To - period.From) / (double)period.Headway));
}
