namespace SimOpt.Files;

/// <summary>
/// A plan must keep every <c>next_trip_id</c>, so one link that the assumed bus cannot keep would leave no plan at all.
/// This finds such links and takes them out. The agency's blocks stay as they are.
/// </summary>
internal sealed class KeptLinks(ImportedNetwork network, FeedLog log, CancellationToken cancellation)
{
    private readonly Dictionary<(string, string), double> deadheadMinutes = network
        .Deadheads.SelectMany(row => new[] { ((row.From, row.To), row.Minutes), ((row.To, row.From), row.Minutes) })
        .ToDictionary();

    private Places Places => network.Places;

    /// <summary>The same runs, with only the links that can be kept.</summary>
    public List<FeedRun> Among(IReadOnlyList<FeedRun> runs)
    {
        var unlinked = new HashSet<string>();
        var chains = new Stack<List<FeedRun>>(Chains(runs));
        while (chains.TryPop(out var chain))
        {
            cancellation.ThrowIfCancellationRequested();
            if (chain.Count == 1 || Cut(chain) is not var (after, reason))
                continue;
            log.Skip($"links that {reason}, kept out of trips.csv", chain[after].Id);
            unlinked.Add(chain[after].Id);
            chains.Push(chain[(after + 1)..]);
            chains.Push(chain[..(after + 1)]);
        }

        return [.. runs.Select(run => unlinked.Contains(run.Id) ? run with { NextId = null } : run)];
    }

    private static IEnumerable<List<FeedRun>> Chains(IReadOnlyList<FeedRun> runs)
    {
        var byId = runs.ToDictionary(run => run.Id);
        var continuations = runs.Select(run => run.NextId).OfType<string>().ToHashSet();
        foreach (var first in runs.Where(run => run.NextId is not null && !continuations.Contains(run.Id)).Reverse())
        {
            List<FeedRun> chain = [first];
            while (chain[^1].NextId is { } next)
                chain.Add(byId[next]);
            yield return chain;
        }
    }

    /// <summary>The run after which a chain must be cut, and why; null if one bus can drive it whole.</summary>
    private (int After, string Reason)? Cut(List<FeedRun> chain)
    {
        var links = Enumerable.Range(0, chain.Count - 1).ToList();
        var hurried = links.FindIndex(link => SpareMinutes(chain[link], chain[link + 1]) < 0);
        if (hurried >= 0)
            return (hurried, "leave no time to drive to the next trip");

        var outlastsDay =
            network.Fleet.RepeatsDaily
            && new Outing(chain, Places, network.Depots).Hours >= AssumedFleet.LongestOutingHours;
        if (!outlastsDay && BatteryLasts(chain))
            return null;

        // Passengers are least likely to stay on board through the longest wait.
        var longestWait = links.MaxBy(link =>
            (chain[link].WaitFor(chain[link + 1]), NearnessToMiddle: Math.Min(link, links.Count - 1 - link))
        );
        return (longestWait, "chain more trips than the assumed bus can drive");
    }

    /// <summary>The wait between two runs, less the deadhead between them.</summary>
    private double SpareMinutes(FeedRun run, FeedRun next)
    {
        var (from, to) = (Places[run.Last], Places[next.First]);
        return run.WaitFor(next).TotalMinutes - (from == to ? 0 : deadheadMinutes[(from.Id, to.Id)]);
    }

    /// <summary>Whether the battery lasts through a chain, if the bus charges wherever it waits at a site.</summary>
    private bool BatteryLasts(List<FeedRun> chain)
    {
        var usable = AssumedBus.UsableKwh(network.Fleet.BatteryKwh);
        var (missing, stretchStart) = (0.0, 0);
        for (var i = 0; i < chain.Count; i++)
        {
            var isLast = i == chain.Count - 1;
            var chargeable = isLast ? 0 : ChargeableKwh(chain[i], chain[i + 1]);
            if (!isLast && chargeable == 0)
                continue;
            missing += new Outing(chain[stretchStart..(i + 1)], Places, network.Sites).Kwh(AssumedBus.MildKw);
            if (missing > usable)
                return false;
            (missing, stretchStart) = (Math.Max(0, missing - chargeable), i + 1);
        }

        return true;
    }

    /// <summary>What a bus can take between two runs. The least charge's minutes are left for a late arrival.</summary>
    private double ChargeableKwh(FeedRun run, FeedRun next)
    {
        var place = Places[run.Last];
        var minutes = SpareMinutes(run, next) - AssumedFleet.LeastChargeMinutes;
        if (minutes < AssumedFleet.LeastChargeMinutes || !network.Sites.Contains(place))
            return 0;
        var kw = network.Depots.Contains(place) ? network.Fleet.DepotKw : AssumedFleet.TerminalKw;
        return kw * minutes / 60;
    }
}
