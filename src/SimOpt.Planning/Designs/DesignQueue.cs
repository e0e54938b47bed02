using SimOpt.Planning.Bounds;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>
/// Hands out the designs in order of a quick lower bound on their objective, without listing them all.
/// The bound is a sum of one term for the batteries and one for each site with cars, so a heap over the sorted lists
/// gives the order.
/// </summary>
internal sealed class DesignQueue
{
    private readonly Timetable timetable;
    private readonly BatteryChoices batteries;
    private readonly int[] sharedSites;
    private readonly List<CarWindowChoice>[] windows;
    private readonly PriorityQueue<(int[] Ranks, int Last), double> heap = new();
    private readonly double omittedBound;

    public DesignQueue(Timetable timetable, FlowBound flow)
    {
        var sites = timetable.Scenario.Sites;
        (this.timetable, batteries) = (timetable, new BatteryChoices(timetable, flow));
        sharedSites = [.. Enumerable.Range(0, sites.Count).Where(place => sites[place].Cars is not null)];
        windows = Array.ConvertAll(sharedSites, place => CarWindowChoices.Of(timetable, sites[place]));
        var first = new int[windows.Length + 1];
        if (batteries.All.Count == 0 || windows.Any(choices => choices.Count == 0))
            return;

        Push(first, 0);
        omittedBound = NextBound - batteries.All[0].Bound + batteries.OmittedBound;
        for (var site = 0; site < windows.Length; site++)
        {
            int[] ranks = [.. first.Select((_, i) => i == site + 1 ? windows[site].Count - 1 : 0)];
            if (windows[site].Count == CarWindowChoices.Most)
                omittedBound = Math.Min(omittedBound, QuickBound(Compose(ranks)));
        }
    }

    /// <summary>The quick bound of the design that comes next; infinite if none is left.</summary>
    public double NextBound => heap.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity;

    /// <summary>A bound for every design that has not been handed out.</summary>
    public double RestBound => Math.Min(NextBound, omittedBound);

    public bool HasSeveral => batteries.All.Count > 1 || windows.Any(choices => choices.Count > 1);

    /// <summary>The batteries with which every trip can be run.</summary>
    public IEnumerable<double[]> Batteries => batteries.All.Select(choice => choice.Kwh);

    /// <summary>The same, by falling size.</summary>
    /// <exception cref="NoPlanException">There are none.</exception>
    public List<double[]> LargestFirst() =>
        batteries.All.Count > 0
            ? [.. Batteries.OrderByDescending(kwh => kwh.Sum())]
            : throw new NoPlanException(
                "Each trip fits some battery size, but no one choice of sizes fits them all. Widen battery_kwh."
            );

    public DesignChoice Next()
    {
        var (ranks, last) = heap.Dequeue();
        for (var i = last; i < ranks.Length; i++)
        {
            if (ranks[i] + 1 < (i == 0 ? batteries.All.Count : windows[i - 1].Count))
                Push([.. ranks.Select((rank, j) => j == i ? rank + 1 : rank)], i);
        }

        return Compose(ranks);
    }

    /// <summary>The design with given batteries that leaves the buses the most chargers and hours.</summary>
    public DesignChoice KindestToBuses(double[] kwh) =>
        Compose(
            kwh,
            Array.ConvertAll(sharedSites, place =>
                CarWindowChoices.KindestToBuses(timetable, timetable.Scenario.Sites[place])!
            )
        );

    /// <summary>
    /// The design with the same choices as one of another queue, priced afresh; null if its batteries no longer
    /// suffice.
    /// </summary>
    public DesignChoice? Find(DesignChoice other)
    {
        var shared = sharedSites
            .Zip(windows, (place, choices) =>
                choices.Find(choice =>
                    choice.Chargers == other.Chargers[place].Min && choice.ForCars.SequenceEqual(other.ForCars[place])
                )
            )
            .ToList();
        return Batteries.FirstOrDefault(kwh => kwh.SequenceEqual(other.Batteries)) is { } same && !shared.Contains(null)
            ? Compose(same, [.. shared!])
            : null;
    }

    public double QuickBound(DesignChoice design) =>
        batteries.All.Find(choice => choice.Kwh.SequenceEqual(design.Batteries))!.Bound
        + design.CarCost
        + timetable.Scenario.Weights.Chargers
            * timetable.Scenario.Sites.Zip(design.Chargers, (site, count) => site.ChargerPerDay * count.Min).Sum();

    private void Push(int[] ranks, int last) => heap.Enqueue((ranks, last), QuickBound(Compose(ranks)));

    private DesignChoice Compose(int[] ranks) =>
        Compose(batteries.All[ranks[0]].Kwh, [.. windows.Select((choices, site) => choices[ranks[site + 1]])]);

    private DesignChoice Compose(double[] kwh, CarWindowChoice[] shared)
    {
        Choice[] chargers = [.. timetable.Scenario.Sites.Select(site => site.Chargers)];
        var forCars = Array.ConvertAll(chargers, _ => Array.Empty<bool>());
        foreach (var (place, choice) in sharedSites.Zip(shared))
            (chargers[place], forCars[place]) = (choice.Chargers, choice.ForCars);
        return new DesignChoice(kwh, chargers, forCars, shared.Sum(choice => choice.Cost));
    }
}
