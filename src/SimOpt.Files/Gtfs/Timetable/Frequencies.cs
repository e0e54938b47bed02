namespace SimOpt.Files;

/// <summary>The departures of trips that a feed gives by headway, in <c>frequencies.txt</c>.</summary>
internal sealed class Frequencies
{
    public const string FileName = "frequencies.txt";

    private const char RunMark = '@';

    private readonly Dictionary<string, HashSet<Period>> periods = [];
    private readonly HashSet<string> partlyRead = [];

    public Frequencies(Feed feed)
    {
        using var table = feed.OpenTable(FileName);
        while (table?.Next() == true)
        {
            var trip = table.Text(table.Require("trip_id"));
            var own = periods.TryGetValue(trip, out var known) ? known : periods[trip] = [];
            if (ReadPeriod(table) is not { } period)
            {
                feed.Log.Skip("unreadable rows of frequencies.txt", trip);
                partlyRead.Add(trip);
            }
            else if (!own.Add(period))
            {
                feed.Log.Skip("repeated rows of frequencies.txt", trip);
            }
        }
    }

    public bool Repeats(string trip) => periods.ContainsKey(trip);

    /// <summary>Whether some of a trip's runs are lost in a row that cannot be read.</summary>
    public bool LacksRuns(string trip) => partlyRead.Contains(trip);

    /// <summary>The trip given by headway of which a scenario's trip is one run; null if it is no such run.</summary>
    public string? TripOfRun(string id) =>
        id.LastIndexOf(RunMark) is > 0 and var mark && Repeats(id[..mark]) ? id[..mark] : null;

    /// <summary>The number of runs in a day; 1 for an ordinary trip.</summary>
    public long Count(string trip) => periods.TryGetValue(trip, out var own) ? own.Sum(period => (long)period.Runs) : 1;

    /// <summary>
    /// Each run's id in a scenario, and its departure in seconds. An ordinary trip has one, at the time that its calls
    /// give.
    /// </summary>
    public IEnumerable<(string Id, int Departure)> Runs(string trip, int ownDeparture)
    {
        if (!periods.TryGetValue(trip, out var own))
            return [(trip, ownDeparture)];
        var departures = own.SelectMany(period => period.Departures).Distinct().Order();
        return departures.Select(departure => ($"{trip}{RunMark}{new ClockTime(departure).ToLongString()}", departure));
    }

    private static Period? ReadPeriod(FeedTable table)
    {
        var from = table.Seconds(table.Require("start_time"));
        var to = table.Seconds(table.Require("end_time"));
        if (from is null || to is null || Headway(table) is not (>= 1 and <= int.MaxValue and var headway))
            return null;
        return new Period(from.Value, to < from ? to.Value + ClockTime.SecondsPerDay : to.Value, (int)headway);
    }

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

    /// <summary>In seconds. As GTFS has it, a period includes its start and not its end.</summary>
    private sealed record Period(int From, int To, int Headway)
    {
        public int Runs => Math.Max(1, (int)Math.Ceiling((To - From) / (double)Headway));

        public IEnumerable<int> Departures => Enumerable.Range(0, Runs).Select(run => From + run * Headway);
    }
}
