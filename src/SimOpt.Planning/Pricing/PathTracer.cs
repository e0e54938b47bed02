using SimOpt.Planning.Networks;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Follows labels back from the sink, one path after another. A master problem needs duties that complement each other,
/// so each path turns away from the trips that earlier ones serve, as far as it can afford to.
/// </summary>
internal sealed class PathTracer(NodeLabels labels, int trips, Random random)
{
    /// <summary>An arc must be this much better than an earlier one to be chosen in its place.</summary>
    private const double Tie = 1e-9;

    private static readonly PricerSettings Settings = PricerSettings.Default;

    private readonly Network network = labels.Network;
    private readonly int[] timesServed = new int[trips];

    /// <summary>The ways along the arcs into the node at hand.</summary>
    private Traversal[] ways = new Traversal[16];

    /// <summary>
    /// A path that costs at most <paramref name="allowance"/> more than the best; null if blur or rounding has left a
    /// label without a way to it.
    /// </summary>
    public List<PathArc>? Trace(double allowance)
    {
        var path = new List<PathArc>();
        var aversion = allowance * Settings.Aversion;
        var level = labels.FinalLevel;
        var node = network.Sink;
        while (node >= 0)
        {
            var leastCost = WeighArcsInto(node, level, allowance);
            if (double.IsInfinity(leastCost))
                return null;

            var arc = ChooseArcInto(node, leastCost, allowance, aversion);
            var way = ways[arc - network.First[node]];
            var chargedKwh = way.Charges ? level - way.TailLevel : 0;
            path.Add(new PathArc(network.Arcs[arc], chargedKwh, way.Band));
            allowance -= Math.Max(0, way.Cost - leastCost);
            level = way.TailLevel;
            node = network.Tails[arc];
        }

        path.Reverse();
        foreach (var step in path)
        {
            if (step.Arc.Seat is { } seat)
                timesServed[seat.Trip.Index]++;
        }

        return path;
    }

    /// <summary>Fills <see cref="ways"/> for a node and a level, and returns the least of their costs.</summary>
    private double WeighArcsInto(int node, double level, double allowance)
    {
        var first = network.First[node];
        var count = network.First[node + 1] - first;
        if (ways.Length < count)
            ways = new Traversal[2 * count];

        var leastCost = double.PositiveInfinity;
        for (var i = 0; i < count; i++)
        {
            var isHopeless = labels.LeastCostVia(first + i) > leastCost + allowance;
            ways[i] = isHopeless ? Traversal.Impossible : labels.Via(first + i, level);
            if (ways[i].Cost < leastCost - Tie)
                leastCost = ways[i].Cost;
        }

        return leastCost;
    }

    /// <summary>The affordable arc with the least sum of its loss and of the aversion to the trip before it.</summary>
    private int ChooseArcInto(int node, double leastCost, double allowance, double aversion)
    {
        var first = network.First[node];
        var end = network.First[node + 1];
        var mostLoss = allowance * Settings.MostLossShare;
        var chosen = first;
        var leastScore = double.PositiveInfinity;
        for (var arc = first; arc < end; arc++)
        {
            var loss = ways[arc - first].Cost - leastCost;
            if (loss > mostLoss)
                continue;

            var score = loss;
            if (aversion > 0)
                score += aversion * (TimesServedBefore(arc) + Settings.Jitter * random.NextDouble());
            if (score < leastScore - Tie)
            {
                chosen = arc;
                leastScore = score;
            }
        }

        return chosen;
    }

    /// <summary>
    /// How often the trip that an arc comes straight from is served already; 0 where a vehicle could come from
    /// elsewhere.
    /// </summary>
    private int TimesServedBefore(int arc)
    {
        var node = network.Tails[arc];
        for (var depth = 0; node >= 0 && depth < Settings.LookBack; depth++)
        {
            var first = network.First[node];
            var arcsIn = network.First[node + 1] - first;
            if (arcsIn > 0 && network.Kinds[first] == ArcKind.Trip)
                return timesServed[network.Arcs[first].Seat!.Trip.Index];
            if (arcsIn != 1)
                break;
            node = network.Tails[first];
        }

        return 0;
    }
}
