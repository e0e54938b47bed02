using SimOpt.Planning.Common;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Label setting: finds the days of least reduced cost for one class of vehicles. It reuses its buffers, so each thread
/// needs its own.
/// </summary>
internal sealed class Pricer
{
    /// <summary>
    /// Heuristic pricing blurs a node's labels if there are more than a few, and as much as it takes to keep no more
    /// than the most.
    /// </summary>
    private const int FewLabels = 4,
        MostLabels = 24;

    /// <summary>Tracing ends once it has found this many days a second time.</summary>
    private const int MostRepeats = 5;

    /// <summary>
    /// What a trace pays to avoid a served trip, as a share of the best day's saving, and the chance added to that.
    /// </summary>
    private const double Aversion = 0.25,
        Jitter = 0.2;

    private readonly CurveArena arena = new();
    private Curve[] curves = [];
    private double[] toGo = [];
    private double[] cheapest = [];
    private Offer[] offers = [];
    private (double Cost, double Level, int Band)[] ways = [];
    private ArcPrices prices = null!;
    private double[] costs = [];
    private StartClass vehicles;
    private Random random = null!;

    private Network Network => prices.Network;

    private bool Repeats => prices.Master.Instance.Timetable.Repeats;

    /// <summary>
    /// Returns the least reduced cost if that is negative, else 0, and up to <paramref name="wanted"/> unlike days with
    /// negative ones, best first.
    /// </summary>
    /// <param name="arcPrices">The network and its reduced costs.</param>
    /// <param name="startClass">The vehicles.</param>
    /// <param name="wanted">The most days to return.</param>
    /// <param name="blur">
    /// The error allowed in each node's labels, for speed. Only with 0 is the least reduced cost exact.
    /// </param>
    /// <param name="rests">Which arcs were of no use lately. With blur, they are passed over for a while.</param>
    public (double ReducedCost, List<PricedDuty> Days) Price(
        ArcPrices arcPrices,
        StartClass startClass,
        int wanted,
        double blur,
        ArcRests rests
    )
    {
        (prices, vehicles, costs) = (arcPrices, startClass, arcPrices.CostsAt(startClass.Depot));
        if (curves.Length <= Network.Sink)
            (curves, toGo, cheapest) = (
                new Curve[Network.Sink + 1],
                new double[Network.Sink + 1],
                new double[Network.Sink + 1]
            );
        if (offers.Length <= Network.Fleet.Type.ChargingCurve.Count)
            offers = new Offer[Network.Fleet.Type.ChargingCurve.Count + 1];
        BoundCostsToGo();
        SetLabels(blur, rests);

        var days = new List<PricedDuty>();
        var served = new int[prices.Master.Instance.Trips.Length];
        double least = 0;
        var found = new HashSet<long>();
        random = new Random(rests.Passes++);
        for (
            var repeats = 0;
            days.Count < wanted && repeats < MostRepeats && Trace(served, -least) is var (cost, path);

        )
        {
            least = Math.Min(least, cost);
            long key = 0;
            foreach (var step in path)
            {
                if (step.Arc.Seat is not { } seat)
                    continue;
                served[seat.Trip.Index]++;
                key = StableHash.Mix(key, seat.Row);
            }

            if (found.Add(key))
                days.Add(PathReader.Read(prices.Master.Instance, Network, path));
            else
                repeats++;
        }

        return (
            blur == 0 ? least : days.Select(day => prices.Master.ReducedCost(day.Column, prices.Duals)).Append(0).Min(),
            days
        );
    }

    private bool Admits(Arc arc) =>
        arc.Depot == vehicles.Depot
        && arc.Kind switch
        {
            ArcKind.PullOut => vehicles.After < arc.End && arc.End <= vehicles.Until,
            _ => !Repeats || arc.End <= vehicles.Until + Timetable.Day,
        };

    /// <summary>
    /// The cheapest way from each node to the end if energy were no concern. Labels that cannot end below 0 by it are
    /// dropped.
    /// </summary>
    private void BoundCostsToGo()
    {
        var (first, tails, sink) = (Network.First, Network.Tails, Network.Sink);
        Array.Fill(toGo, double.PositiveInfinity, 0, sink);
        for (var i = first[sink]; i < first[sink + 1]; i++)
        {
            if (Admits(Network.Arcs[i]))
                toGo[tails[i]] = Math.Min(toGo[tails[i]], costs[i]);
        }

        for (var node = sink - 1; node >= 0; node--)
        {
            var onward = toGo[node];
            if (onward == double.PositiveInfinity)
                continue;
            for (var i = first[node]; i < first[node + 1]; i++)
            {
                if (tails[i] >= 0 && onward + costs[i] < toGo[tails[i]])
                    toGo[tails[i]] = onward + costs[i];
            }
        }
    }

    private void SetLabels(double blur, ArcRests rests)
    {
        var (first, tails, kinds, kwh) = (Network.First, Network.Tails, Network.Kinds, Network.Kwh);
        arena.Size = 0;
        for (var node = 0; node < Network.Sink; node++)
        {
            var (mark, limit) = (arena.Size, -toGo[node]);
            var curve = default(Curve);
            for (var i = first[node]; limit > double.NegativeInfinity && i < first[node + 1]; i++)
            {
                var tail = tails[i];
                if (!((tail < 0 ? 0 : cheapest[tail]) + costs[i] < limit))
                    continue;
                if (tail < 0)
                    curve = Admits(Network.Arcs[i])
                        ? arena.Min(curve, arena.Flat(Network.Fleet.Usable, 0), kwh[i], costs[i])
                        : curve;
                else if (kinds[i] >= ArcKind.Charge)
                    curve = arena.Min(
                        curve,
                        arena.Charge(curves[tail], prices.Offers(Network.Arcs[i], offers)),
                        0,
                        costs[i]
                    );
                else if (blur == 0 || curve.IsEmpty || !rests.Skips(i))
                    rests.Note(i, useful: curve != (curve = arena.Min(curve, curves[tail], kwh[i], costs[i])));
            }

            curve = arena.Keep(curve, mark, limit);
            var (error, most) = (blur, FewLabels);
            for (; blur > 0 && curve.Count > most && curve.Offset == mark; (error, most) = (3 * error, MostLabels))
                curve = arena.Blur(curve, error);
            curves[node] = curve;
            cheapest[node] = curve.IsEmpty ? double.PositiveInfinity : arena.Cheapest(curve);
        }
    }

    /// <summary>
    /// The cost of reaching an arc's head by it with at least a level, and the level that its tail then needs.
    /// </summary>
    private (double Cost, double Level, int Band) Via(int i, double level)
    {
        var (tail, needed) = (Network.Tails[i], level + Network.Kwh[i]);
        if (Network.Kinds[i] is ArcKind.PullOut or ArcKind.PullIn && !Admits(Network.Arcs[i]))
            return (double.PositiveInfinity, 0, -1);
        if (tail < 0)
            return (needed <= Network.Fleet.Usable + Epsilon.Level ? costs[i] : double.PositiveInfinity, needed, -1);
        if (Network.Kinds[i] < ArcKind.Charge || curves[tail].IsEmpty)
            return (arena.At(curves[tail], needed) + costs[i], needed, -1);
        var (band, from, cost) = arena.Explain(curves[tail], prices.Offers(Network.Arcs[i], offers), level);
        return (cost + costs[i], from, band);
    }

    /// <summary>
    /// Follows the labels back from the end. The first day is the best. Later ones turn away from trips already served
    /// wherever the reduced cost stays negative, since a master problem needs days that complement each other.
    /// </summary>
    private (double Cost, List<PathArc> Path)? Trace(int[] served, double spare)
    {
        var path = new List<PathArc>();
        var level = Repeats ? Network.Fleet.Usable : 0;
        var aversion = spare * Aversion;
        var total = double.NaN;
        for (var node = Network.Sink; node >= 0; )
        {
            var (best, chosen, bestCost) = (-1, -1, double.PositiveInfinity);
            var (from, to) = (Network.First[node], Network.First[node + 1]);
            if (ways.Length < to - from)
                ways = new (double, double, int)[2 * (to - from)];
            for (var i = from; i < to; i++)
            {
                var hopeless = Network.Tails[i] >= 0 && cheapest[Network.Tails[i]] + costs[i] > bestCost + spare;
                ways[i - from] = hopeless ? (double.PositiveInfinity, 0, -1) : Via(i, level);
                if (ways[i - from].Cost < bestCost - 1e-9)
                    (best, bestCost) = (i, ways[i - from].Cost);
            }

            if (best < 0 || (node == Network.Sink && (total = bestCost) > -1e-7))
                return null;
            var chosenScore = double.PositiveInfinity;
            for (var i = from; i < to; i++)
            {
                var loss = ways[i - from].Cost - bestCost;
                if (loss <= spare * 0.9 || i == best)
                {
                    var crowding =
                        aversion > 0 ? Crowding(Network.Tails[i], served, depth: 3) + Jitter * random.NextDouble() : 0;
                    var score = loss + aversion * crowding;
                    if (score < chosenScore - 1e-9)
                        (chosen, chosenScore) = (i, score);
                }
            }

            var way = ways[chosen - from];
            spare -= Math.Max(0, way.Cost - bestCost);
            path.Add(new PathArc(Network.Arcs[chosen], way.Band >= 0 ? level - way.Level : 0, way.Band));
            (node, level) = (Network.Tails[chosen], way.Level);
        }

        path.Reverse();
        return (total, path);
    }

    /// <summary>
    /// How often the trip that a node comes straight from is served already; 0 where a vehicle could come from
    /// elsewhere.
    /// </summary>
    private int Crowding(int node, int[] served, int depth)
    {
        if (node < 0 || depth == 0)
            return 0;
        var (from, to) = (Network.First[node], Network.First[node + 1]);
        if (from < to && Network.Kinds[from] == ArcKind.Trip)
            return served[Network.Arcs[from].Seat!.Trip.Index];
        return to - from == 1 ? Crowding(Network.Tails[from], served, depth - 1) : 0;
    }
}
