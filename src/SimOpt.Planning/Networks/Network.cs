using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>
/// Every duty that a vehicle of one fleet can drive, as the paths of an acyclic graph with its nodes in topological
/// order.
/// </summary>
internal sealed class Network
{
    /// <summary>The tail of a pull-out, and in a draft the head of a pull-in.</summary>
    public const int Outside = -1;

    public Network(Fleet fleet, NetworkShape shape, Band[][] bands, int nodes, List<(int Tail, int Head, Arc Arc)> arcs)
    {
        Fleet = fleet;
        Shape = shape;
        Bands = bands;

        // A counting sort puts the arcs in order of their heads' ranks, with the pull-ins last.
        var rank = Rank(nodes, arcs);
        int RankOfHead(int head) => head == Outside ? nodes : rank[head];
        First = new int[nodes + 2];
        foreach (var (_, head, _) in arcs)
            First[RankOfHead(head) + 1]++;
        for (var node = 0; node <= nodes; node++)
            First[node + 1] += First[node];

        var next = (int[])First.Clone();
        Arcs = new Arc[arcs.Count];
        Tails = new int[arcs.Count];
        foreach (var (tail, head, arc) in arcs)
        {
            var position = next[RankOfHead(head)]++;
            Arcs[position] = arc;
            Tails[position] = tail == Outside ? Outside : rank[tail];
        }

        Kwh = Array.ConvertAll(Arcs, arc => arc.Kwh);
        Costs = Array.ConvertAll(Arcs, arc => arc.Cost);
        Kinds = Array.ConvertAll(Arcs, arc => arc.Kind);
        var pullOuts = Arcs.Where(arc => arc.Kind == ArcKind.PullOut);
        Starts = [.. pullOuts.Select(arc => (arc.Depot, arc.End)).Distinct().Order()];
    }

    public Fleet Fleet { get; }

    public NetworkShape Shape { get; }

    /// <summary>The fleet's charging rates, by place.</summary>
    public Band[][] Bands { get; }

    /// <summary>The arcs into node <c>n</c> are those from <c>First[n]</c> up to <c>First[n + 1]</c>.</summary>
    public int[] First { get; }

    /// <summary>The node at which every duty ends.</summary>
    public int Sink => First.Length - 2;

    public Arc[] Arcs { get; }

    // What the inner loops read of each arc is also kept in flat arrays.
    public int[] Tails { get; }

    public double[] Kwh { get; }

    public double[] Costs { get; }

    public ArcKind[] Kinds { get; }

    /// <summary>The depots and times at which a duty can start, in order.</summary>
    public (int Depot, int Time)[] Starts { get; }

    /// <summary>Each node's place in a topological order, by Kahn's algorithm.</summary>
    private static int[] Rank(int nodes, List<(int Tail, int Head, Arc Arc)> arcs)
    {
        // The arcs out of a node form a linked list, in which -1 is the end.
        var unrankedTails = new int[nodes];
        var firstOut = new int[nodes];
        var nextOut = new int[arcs.Count];
        Array.Fill(firstOut, -1);
        for (var i = 0; i < arcs.Count; i++)
        {
            var (tail, head, _) = arcs[i];
            if (tail == Outside || head == Outside)
                continue;
            unrankedTails[head]++;
            nextOut[i] = firstOut[tail];
            firstOut[tail] = i;
        }

        var ready = new Stack<int>(Enumerable.Range(0, nodes).Where(node => unrankedTails[node] == 0));
        var rank = new int[nodes];
        var ranked = 0;
        while (ready.TryPop(out var node))
        {
            rank[node] = ranked++;
            for (var arc = firstOut[node]; arc >= 0; arc = nextOut[arc])
            {
                var head = arcs[arc].Head;
                unrankedTails[head]--;
                if (unrankedTails[head] == 0)
                    ready.Push(head);
            }
        }
        return ranked == nodes ? rank : throw new InvalidOperationException("The network has a cycle.");
    }
}
