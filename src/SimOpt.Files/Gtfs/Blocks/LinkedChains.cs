namespace SimOpt.Files;

/// <summary>Joins runs into the chains that linked trips make. A run with no link is a chain by itself.</summary>
internal sealed class LinkedChains
{
    private readonly List<FeedRun> runs;
    private readonly Dictionary<string, List<int>> runsOfTrip;

    // By the runs' places in the list.
    private readonly Dictionary<int, int> next = [];
    private readonly HashSet<int> continuations = [];
    private readonly HashSet<int> carried = [];

    private LinkedChains(List<FeedRun> runs)
    {
        this.runs = [.. runs];
        runsOfTrip = Enumerable
            .Range(0, runs.Count)
            .GroupBy(index => runs[index].Trip.Id)
            .ToDictionary(trip => trip.Key, trip => trip.ToList());
    }

    /// <summary>The chains in order of departure, with each run's <see cref="FeedRun.NextId"/>.</summary>
    /// <param name="runs">The day's runs, in order of departure.</param>
    /// <param name="links">The feed's links, of any day.</param>
    /// <param name="runsNextDay">Whether a trip also runs on the day after.</param>
    /// <param name="log">Counts the links that cannot be kept.</param>
    public static List<List<FeedRun>> Build(
        List<FeedRun> runs,
        IEnumerable<TripLink> links,
        Predicate<FeedTrip> runsNextDay,
        FeedLog log
    )
    {
        var chains = new LinkedChains(runs);
        var ofTheDay = links
            .Where(link => chains.runsOfTrip.ContainsKey(link.From) && chains.runsOfTrip.ContainsKey(link.To))
            .ToList();
        var kept = chains.JoinWithinDay(ofTheDay);
        foreach (var link in ofTheDay.Where(link => !kept.Contains(link)))
        {
            if (chains.JoinOvernight(link, runsNextDay))
                log.Mend("trips linked from the evening before, carried past 24:00", link.To);
            else
                log.Skip("links that fork, merge or go back in time, which one bus cannot keep", link.From);
        }

        var starts = Enumerable.Range(0, runs.Count).Where(index => !chains.continuations.Contains(index));
        return [.. starts.Select(start => chains.Chain(start).Select(chains.Linked).ToList())];
    }

    /// <summary>
    /// A train can divide, and a bus cannot: of several links, the one with the shortest wait is kept.
    /// </summary>
    private HashSet<TripLink> JoinWithinDay(List<TripLink> links)
    {
        var pairs = new List<(TripLink Link, int From, int To)>();
        foreach (var link in links)
        {
            // Each run of a trip given by headway goes on to the first run that it can catch.
            var targets = runsOfTrip[link.To];
            var target = 0;
            foreach (var from in runsOfTrip[link.From])
            {
                while (target < targets.Count && !Follows(from, targets[target]))
                    target++;
                if (target < targets.Count)
                    pairs.Add((link, from, targets[target]));
            }
        }

        var kept = new HashSet<TripLink>();
        foreach (var (link, from, to) in pairs.OrderBy(pair => runs[pair.From].WaitFor(runs[pair.To])))
        {
            if (!AreFree(from, to))
                continue;
            Join(from, to);
            kept.Add(link);
        }

        return kept;
    }

    /// <summary>
    /// GTFS lets a link lead into the next service day. The chain that it leads to moves to this one's end.
    /// </summary>
    private bool JoinOvernight(TripLink link, Predicate<FeedTrip> runsNextDay)
    {
        var (from, to) = (runsOfTrip[link.From][^1], runsOfTrip[link.To][0]);
        var wait = runs[from].WaitFor(runs[to].ADayLater());
        if (wait < TimeSpan.Zero || wait > BlockRepairs.LongestMidnightWait)
            return false;
        var onward = Chain(to).ToList();
        var wouldCircle = onward.Contains(from) || carried.Contains(from) || carried.Overlaps(onward);
        if (wouldCircle || !AreFree(from, to) || !runsNextDay(runs[to].Trip))
            return false;
        foreach (var index in onward)
            runs[index] = runs[index].ADayLater();
        carried.UnionWith(onward);
        Join(from, to);
        return true;
    }

    private bool Follows(int from, int to) => to > from && runs[from].WaitFor(runs[to]) >= TimeSpan.Zero;

    private bool AreFree(int from, int to) => !next.ContainsKey(from) && !continuations.Contains(to);

    private void Join(int from, int to)
    {
        next[from] = to;
        continuations.Add(to);
    }

    private IEnumerable<int> Chain(int start)
    {
        yield return start;
        for (var index = start; next.TryGetValue(index, out index); )
            yield return index;
    }

    private FeedRun Linked(int index) =>
        next.TryGetValue(index, out var to) ? runs[index] with { NextId = runs[to].Id } : runs[index];
}
