using SimOpt.Planning.Common;
using SimOpt.Planning.Networks;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// The classes that between them hold every start of some networks, and whose turn it is to be priced.
/// </summary>
internal sealed class StartClasses
{
    private readonly Network[] networks;
    private readonly List<StartClass> classes = [];
    private readonly Dictionary<StartClass, (double ReducedCost, int Round)> lastPriced = [];
    private readonly Dictionary<StartClass, ArcRests> rests = [];
    private int round;

    /// <summary>
    /// Makes a class of each fleet and depot, and splits it where <paramref name="earlier"/> ones were.
    /// </summary>
    public StartClasses(Network[] networks, StartClasses? earlier)
    {
        this.networks = networks;
        foreach (var network in networks)
        {
            foreach (var starts in network.Starts.GroupBy(start => start.Depot, start => start.Time))
                AddClasses(network.Fleet.Number, starts.Key, [.. starts], earlier?.classes ?? []);
        }
    }

    public int Count => classes.Count;

    /// <summary>The least reduced cost that any class had when it was last priced, and at most 0.</summary>
    public double LeastKnownReducedCost =>
        classes.Select(vehicles => lastPriced.GetValueOrDefault(vehicles).ReducedCost).Append(0).Min();

    /// <summary>
    /// Starts a round, and picks its classes: new ones first, and then by what each saved and how long ago that was.
    /// </summary>
    public List<StartClass> NextTurn(int most)
    {
        round++;
        var bestSaving = Math.Max(Epsilon.Divisor, -LeastKnownReducedCost);
        var savingOfIdle = bestSaving * PricerSettings.Default.IdleClassShare;
        return [.. classes.OrderByDescending(Urgency).Take(most)];

        double Urgency(StartClass vehicles) =>
            lastPriced.TryGetValue(vehicles, out var last)
                ? (savingOfIdle - last.ReducedCost) * (round - last.Round)
                : double.PositiveInfinity;
    }

    public ArcRests RestsOf(StartClass vehicles)
    {
        if (!rests.ContainsKey(vehicles))
            rests[vehicles] = new ArcRests(networks[vehicles.Fleet].Arcs.Length);
        return rests[vehicles];
    }

    /// <summary>Notes what pricing a class gave in this round.</summary>
    public void Note(StartClass vehicles, double reducedCost) =>
        lastPriced[vehicles] = (double.IsFinite(reducedCost) ? reducedCost : 0, round);

    /// <summary>Gives the starts up to some time a class of their own, unless that would be the whole class.</summary>
    public void Split(StartClass whole, int time)
    {
        var starts = networks[whole.Fleet].Starts;
        var until = starts.Last(start => start.Depot == whole.Depot && start.Time <= time).Time;
        if (until >= whole.Until)
            return;

        rests.Remove(whole);
        classes[classes.IndexOf(whole)] = whole with { After = until };
        classes.Add(whole with { Until = until });
    }

    private void AddClasses(int fleet, int depot, List<int> starts, List<StartClass> earlier)
    {
        var lastStarts = earlier
            .Where(vehicles => vehicles.Fleet == fleet && vehicles.Depot == depot && vehicles.Until >= starts[0])
            .Select(vehicles => starts.FindLast(start => start <= vehicles.Until))
            .Append(starts[^1]);
        var after = int.MinValue;
        foreach (var until in lastStarts.Distinct().Order())
        {
            classes.Add(new StartClass(fleet, depot, after, until));
            after = until;
        }
    }
}
