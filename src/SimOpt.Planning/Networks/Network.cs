using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>
/// Everything that a vehicle of one fleet can do in a day, as an acyclic graph with its nodes in topological order.
/// </summary>
internal sealed class Network
{
    public Network(Fleet fleet, NetworkShape shape, Band[][] bands, int nodes, List<(int Tail, int Head, Arc Arc)> arcs)
    {
        (Fleet, Shape, Bands) = (fleet, shape, bands);
        var rank = Rank(nodes, arcs);
        First = new int[nodes + 2];
        foreach (var (_, head, _) in arcs)
            First[(head < 0 ? nodes : rank[head]) + 1]++;
        for (var node = 0; node <= nodes; node++)
            First[node + 1] += First[node];

        var next = (int[])First.Clone();
        (Arcs, Tails, Kwh, Kinds) = (
            new Arc[arcs.Count],
            new int[arcs.Count],
            new double[arcs.Count],
            new ArcKind[arcs.Count]
        );
        Costs = new double[arcs.Count];
        foreach (var (tail, head, arc) in arcs)
        {
            var i = next[head < 0 ? nodes : rank[head]]++;
            (Arcs[i], Tails[i], Kwh[i], Kinds[i], Costs[i]) = (
                arc,
                tail < 0 ? -1 : rank[tail],
                arc.Kwh,
                arc.Kind,
                arc.Cost
            );
        }

        Starts =
        [
            .. Arcs.Where(arc => arc.Kind == ArcKind.PullOut).Select(arc => (arc.Depot, arc.End)).Distinct().Order(),
        ];
    }

    public Fleet Fleet { get; }

    public NetworkShape Shape { get; }

    /// <summary>The fleet's charging rates, by place.</summary>
    public Band[][] Bands { get; }

    /// <summary>The arcs into node <c>n</c> are those from <c>First[n]</c> up to <c>First[n + 1]</c>.</summary>
    public int[] First { get; }

    /// <summary>The node at which every day ends.</summary>
    public int Sink => First.Length - 2;

    public Arc[] Arcs { get; }

    // What the inner loops read of each arc is also kept in flat arrays.
    public int[] Tails { get; }

    public double[] Kwh { get; }

    public double[] Costs { get; }

    public ArcKind[] Kinds { get; }

    /// <summary>The depots and times at which a day can start, in order.</summary>
    public (int Depot, int Time)[] Starts { get; }

    private static int[] Rank(int nodes, List<(int Tail, int Head, Arc Arc)> arcs)
    {
        var (waiting, firstOut, nextOut) = (new int[nodes], new int[nodes], new int[arcs.Count + 1]);
        for (var i = 0; i < arcs.Count; i++)
        {
            var (tail, head, _) = arcs[i];
            if (tail < 0 || head < 0)
                continue;
            waiting[head]++;
            (nextOut[i + 1], firstOut[tail]) = (firstOut[tail], i + 1);
        }

        var ready = new Stack<int>(Enumerable.Range(0, nodes).Where(node => waiting[node] == 0));
        var (rank, ranked) = (new int[nodes], 0);
        while (ready.TryPop(out var node))
        {
            rank[node] = ranked++;
            for (var link = firstOut[node]; link > 0; link = nextOut[link])
            {
                if (--waiting[arcs[link - 1].Head] == 0)
                    ready.Push(arcs[link - 1].Head);
            }
        }

        return ranked == nodes ? rank : throw new InvalidOperationException("The network has a cycle.");
    }
}
