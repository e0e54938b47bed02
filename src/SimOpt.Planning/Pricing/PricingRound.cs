using System.Collections.Concurrent;
using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Prices the classes of vehicles in turn, over networks for the seats that a master problem has open.
/// </summary>
internal sealed class PricingRound
{
    /// <summary>A class that yields nothing is priced this often, relative to the best one.</summary>
    private const double IdleShare = 0.05;

    private static readonly ConcurrentBag<Pricer> IdlePricers = [];

    private readonly Instance instance;
    private readonly Network[] networks;
    private readonly List<StartClass> classes;
    private readonly Dictionary<StartClass, (double ReducedCost, int Round)> yields = [];
    private readonly Dictionary<StartClass, ArcRests> rests = [];
    private int rounds;

    /// <summary>
    /// Builds the networks. The classes of an <paramref name="earlier"/> round over more seats carry over where they
    /// still fit.
    /// </summary>
    public PricingRound(Instance instance, IReadOnlyList<Seat> seats, NetworkShape shape, PricingRound? earlier = null)
    {
        (this.instance, Shape) = (instance, shape);
        Seats = seats.Count;
        networks = Array.ConvertAll(instance.Fleets, fleet =>
            NetworkDraft.Build(instance, fleet, shape, seats.Where(seat => seat.Fleet == fleet))
        );
        classes = [];
        foreach (var network in networks)
        {
            foreach (var starts in network.Starts.GroupBy(start => start.Depot, start => start.Time))
            {
                var splits = earlier
                    ?.classes.Where(c => c.Fleet == network.Fleet.Number && c.Depot == starts.Key)
                    .Select(c => c.Until)
                    ?? [];
                var after = int.MinValue;
                foreach (
                    var until in splits
                        .Append(int.MaxValue)
                        .Select(split => starts.LastOrDefault(time => time <= split, int.MinValue))
                        .Distinct()
                        .Order()
                )
                {
                    if (until > after)
                        classes.Add(new StartClass(network.Fleet.Number, starts.Key, after, after = until));
                }
            }
        }
    }

    public NetworkShape Shape { get; }

    /// <summary>The number of seats that the networks hold.</summary>
    public int Seats { get; }

    public int Classes => classes.Count;

    /// <summary>The least reduced cost that any class had when it was last priced.</summary>
    public double Expected => classes.Select(c => yields.GetValueOrDefault(c).ReducedCost).Append(0).Min();

    /// <summary>
    /// Prices the next classes. The least reduced cost (at most 0) holds for all vehicles only if every class was
    /// priced without blur.
    /// </summary>
    public (double ReducedCost, List<Column> Columns, bool Refined) Run(
        MasterProblem master,
        double[] duals,
        PricingEffort effort,
        Budget budget
    )
    {
        // Classes that have paid off take more turns than those that have not.
        rounds++;
        var least = Math.Min(-1e-9, Expected) * IdleShare;
        double Urgency(StartClass c) =>
            yields.TryGetValue(c, out var last)
                ? (last.ReducedCost + least) * (rounds - last.Round)
                : double.NegativeInfinity;
        var turn = classes.OrderBy(Urgency).Take(effort.Classes).ToList();
        foreach (var startClass in turn.Where(c => !rests.ContainsKey(c)))
            rests[startClass] = new ArcRests(networks[startClass.Fleet].Arcs.Length);
        var prices = turn.Select(c => c.Fleet)
            .Distinct()
            .ToDictionary(fleet => fleet, fleet => new ArcPrices(networks[fleet], master, duals));
        var results = new (double ReducedCost, List<PricedDuty> Days)[turn.Count];
        Workers.For(turn.Count, effort.Threads, i =>
        {
            var pricer = IdlePricers.TryTake(out var idle) ? idle : new Pricer();
            results[i] = budget.IsSpent
                ? (double.NegativeInfinity, [])
                : pricer.Price(
                    prices[turn[i].Fleet],
                    turn[i],
                    (effort.Columns + turn.Count - 1) / turn.Count,
                    effort.Blur,
                    rests[turn[i]]
                );
            IdlePricers.Add(pricer);
        });

        var before = classes.Count;
        foreach (var (startClass, result) in turn.Zip(results))
        {
            yields[startClass] = (double.IsFinite(result.ReducedCost) ? result.ReducedCost : 0, rounds);
            if (result.Days is [{ Overruns: true } best, ..])
                Split(startClass, best);
        }

        var days = results.SelectMany(result => result.Days).Where(day => instance.IsSmall ? !day.Overruns : day.Fits);
        return (
            results.Select(result => result.ReducedCost).Append(0).Min(),
            [.. days.Select(day => day.Column)],
            classes.Count > before
        );
    }

    /// <summary>
    /// Large problems split only on the hour while the day could be mended by moving its charging, since each class
    /// costs a pass.
    /// </summary>
    private void Split(StartClass whole, PricedDuty day)
    {
        var latest = day.Fits && !instance.IsSmall ? (int)Math.Ceiling((double)day.Start / Hour) * Hour : day.Start;
        var until = networks[whole.Fleet].Starts.Last(start => start.Depot == whole.Depot && start.Time <= latest).Time;
        if (until >= whole.Until)
            return;
        rests.Remove(whole);
        classes[classes.IndexOf(whole)] = whole with { After = until };
        classes.Add(whole with { Until = until });
    }
}
