namespace SimOpt.Planning.Bounds;

/// <summary>
/// The nodes of a <see cref="VehicleFlow"/> at one place, in order of time. Each stands for one moment, or for a few in
/// a row where there are very many.
/// </summary>
internal sealed class FlowTimeline
{
    /// <summary>One node for each minute of a day. The solver slows down steeply on longer timelines.</summary>
    private const int MostNodes = 1440;

    private readonly int[] earliest;
    private readonly int[] latest;

    public FlowTimeline(int place, IEnumerable<int> moments, int firstNode)
    {
        (Place, FirstNode) = (place, firstNode);
        int[] ordered = [.. moments.Distinct().Order()];
        var groups = ordered.Chunk((ordered.Length - 1) / MostNodes + 1).ToArray();
        earliest = Array.ConvertAll(groups, group => group[0]);
        latest = Array.ConvertAll(groups, group => group[^1]);
    }

    public int Place { get; }

    public int FirstNode { get; }

    public int LastNode => FirstNode + latest.Length - 1;

    public IEnumerable<int> Nodes => Enumerable.Range(FirstNode, latest.Length);

    /// <summary>The first moment that a node stands for.</summary>
    public int EarliestOf(int node) => earliest[node - FirstNode];

    /// <summary>The first node with a moment at or after this one; beyond <see cref="LastNode"/> if none has.</summary>
    public int NodeFrom(int moment)
    {
        var found = Array.BinarySearch(latest, moment);
        return FirstNode + (found >= 0 ? found : ~found);
    }
}
