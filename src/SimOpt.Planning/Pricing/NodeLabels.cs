using SimOpt.Planning.Common;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Label setting for one class of vehicles: the least reduced cost of reaching each node with each battery level.
/// </summary>
internal sealed class NodeLabels
{
    private static readonly PricerSettings Settings = PricerSettings.Default;

    private readonly ArcPrices prices;
    private readonly StartClass vehicles;
    private readonly bool repeats;
    private readonly double[] costs;
    private readonly Offer[] offers;
    private readonly CurveArena arena;
    private readonly Curve[] curves;
    private readonly double[] cheapest;
    private readonly double[] costsToGo;

    public NodeLabels(ArcPrices prices, StartClass vehicles, LabelBuffers buffers)
    {
        this.prices = prices;
        this.vehicles = vehicles;
        Network = prices.Network;
        repeats = prices.Master.Instance.Timetable.Repeats;
        costs = prices.CostsAt(vehicles.Depot);
        offers = new Offer[Network.Fleet.Type.ChargingCurve.Count + 1];
        arena = buffers.Arena;
        curves = buffers.Curves;
        cheapest = buffers.Cheapest;
        costsToGo = buffers.CostsToGo;
    }

    public Network Network { get; }

    /// <summary>The level with which a duty must end.</summary>
    public double FinalLevel => repeats ? Network.Fleet.Usable : 0;

    /// <summary>
    /// Sets the labels that could end in a negative reduced cost, and says whether the budget lasted for that.
    /// </summary>
    /// <param name="blur">The error allowed in each node's labels, for speed; 0 for an exact pass.</param>
    /// <param name="rests">Which arcs were of no use lately. A pass with blur leaves them out for a while.</param>
    /// <param name="budget">When to give up.</param>
    public bool TrySet(double blur, ArcRests rests, Budget budget)
    {
        SetCostsToGo();
        var sink = Network.Sink;
        for (var first = 0; first < sink; first += Settings.NodesPerClockCheck)
        {
            if (budget.IsSpent)
                return false;
            SetNodes(first, Math.Min(first + Settings.NodesPerClockCheck, sink), blur, rests);
        }

        return true;
    }

    /// <summary>The least reduced cost of a whole duty if that is negative, else 0.</summary>
    public double LeastReducedCost()
    {
        double least = 0;
        for (var arc = Network.First[Network.Sink]; arc < Network.First[Network.Sink + 1]; arc++)
        {
            if (LeastCostVia(arc) < least)
                least = Math.Min(least, Via(arc, FinalLevel).Cost);
        }

        return least;
    }

    /// <summary>A lower bound on reaching an arc's head by it, whatever the level.</summary>
    public double LeastCostVia(int arc)
    {
        var tail = Network.Tails[arc];
        return tail < 0 ? costs[arc] : cheapest[tail] + costs[arc];
    }

    /// <summary>The best way to reach an arc's head by it with at least a level.</summary>
    public Traversal Via(int arc, double level)
    {
        var kind = Network.Kinds[arc];
        if (kind is ArcKind.PullOut or ArcKind.PullIn && !Admits(Network.Arcs[arc]))
            return Traversal.Impossible;

        var tail = Network.Tails[arc];
        var needed = level + Network.Kwh[arc];
        if (tail < 0)
        {
            var batteryLasts = needed <= Network.Fleet.Usable + Epsilon.Level;
            return batteryLasts ? new Traversal(costs[arc], needed) : Traversal.Impossible;
        }

        if (kind < ArcKind.Charge || curves[tail].IsEmpty)
            return new Traversal(arena.At(curves[tail], needed) + costs[arc], needed);

        var (band, from, cost) = arena.Explain(curves[tail], OffersOf(arc), level);
        return new Traversal(cost + costs[arc], from, band);
    }

    /// <summary>Whether the class's vehicles may take a pull-out or a pull-in.</summary>
    private bool Admits(Arc arc)
    {
        if (arc.Depot != vehicles.Depot)
            return false;
        if (arc.Kind == ArcKind.PullOut)
            return vehicles.After < arc.End && arc.End <= vehicles.Until;
        return !repeats || arc.End <= vehicles.Until + Timetable.Day;
    }

    private ReadOnlySpan<Offer> OffersOf(int arc) => prices.Offers(Network.Arcs[arc], offers);

    /// <summary>
    /// Finds the cheapest way from each node to the sink if energy were no concern. Charging never earns anything, so
    /// no real way is cheaper.
    /// </summary>
    private void SetCostsToGo()
    {
        var first = Network.First;
        var tails = Network.Tails;
        var sink = Network.Sink;
        Array.Fill(costsToGo, double.PositiveInfinity, 0, sink);
        for (var arc = first[sink]; arc < first[sink + 1]; arc++)
        {
            if (Admits(Network.Arcs[arc]))
                costsToGo[tails[arc]] = Math.Min(costsToGo[tails[arc]], costs[arc]);
        }

        for (var node = sink - 1; node >= 0; node--)
        {
            var onward = costsToGo[node];
            if (onward == double.PositiveInfinity)
                continue;
            for (var arc = first[node]; arc < first[node + 1]; arc++)
            {
                var tail = tails[arc];
                if (tail >= 0 && onward + costs[arc] < costsToGo[tail])
                    costsToGo[tail] = onward + costs[arc];
            }
        }
    }

    private void SetNodes(int from, int to, double blur, ArcRests rests)
    {
        for (var node = from; node < to; node++)
        {
            // A label that costs this much cannot end below 0.
            var limit = -costsToGo[node];
            var mark = arena.Size;
            var leadsToSink = limit > double.NegativeInfinity;
            var curve = leadsToSink ? MergeArcsInto(node, limit, rests, heedsRests: blur > 0) : default;
            curve = arena.Keep(curve, mark, limit);
            if (blur > 0 && curve.Count > Settings.FewLabels)
                curve = Thin(curve, blur);
            curves[node] = curve;
            cheapest[node] = curve.IsEmpty ? double.PositiveInfinity : arena.Cheapest(curve);
        }
    }

    private Curve MergeArcsInto(int node, double limit, ArcRests rests, bool heedsRests)
    {
        var tails = Network.Tails;
        var end = Network.First[node + 1];
        var curve = default(Curve);
        for (var arc = Network.First[node]; arc < end; arc++)
        {
            var tail = tails[arc];
            var cost = costs[arc];
            var leastBefore = tail < 0 ? 0 : cheapest[tail];
            if (leastBefore + cost >= limit)
                continue;

            if (tail < 0)
            {
                if (Admits(Network.Arcs[arc]))
                    curve = arena.Min(curve, arena.Flat(Network.Fleet.Usable, cost: 0), Network.Kwh[arc], cost);
            }
            else if (Network.Kinds[arc] >= ArcKind.Charge)
            {
                var charged = arena.Charge(curves[tail], OffersOf(arc));
                curve = arena.Min(curve, charged, kwh: 0, cost);
            }
            else
            {
                if (heedsRests && !curve.IsEmpty && rests.TryRest(arc))
                    continue;
                var merged = arena.Min(curve, curves[tail], Network.Kwh[arc], cost);
                rests.Note(arc, wasUseful: merged != curve);
                curve = merged;
            }
        }

        return curve;
    }

    /// <summary>Blurs the newest curve, and blurs it more for as long as it has too many labels.</summary>
    private Curve Thin(Curve curve, double blur)
    {
        do
        {
            curve = arena.Blur(curve, blur);
            blur *= Settings.BlurGrowth;
        } while (curve.Count > Settings.MostLabels);
        return curve;
    }
}
