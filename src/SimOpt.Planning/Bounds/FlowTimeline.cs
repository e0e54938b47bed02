namespace SimOpt.Planning.Bounds;

/// <summary>The nodes of a <see cref="VehicleFlow"/> at one place: one for each moment, in order of time.</summary>
internal sealed class FlowTimeline(int place, IEnumerable<int> moments, int firstNode)
{
    private readonly int[] moments = [.. moments.Distinct().Order()];

    public int Place => place;

    public int FirstNode => firstNode;

    public int LastNode => firstNode + moments.Length - 1;

    public int MomentOf(int node) => moments[node - firstNode];

    /// <summary>The first node at or after a moment; beyond <see cref="LastNode"/> if there is none.</summary>
    public int NodeFrom(int moment)
    {
        var found = Array.BinarySearch(moments, moment);
        return firstNode + (found >= 0 ? found : ~found);
    }
}
