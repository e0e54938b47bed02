namespace SimOpt.Planning.EnergyFlow;

/// <summary>A node for each moment at which some trips leave one place. Vehicles wait from each to the next.</summary>
internal sealed class DepartureLine
{
    private readonly int firstNode;

    public DepartureLine(EnergyNetwork network, int place, IEnumerable<int> moments)
    {
        Place = place;
        Moments = [.. moments.Distinct().Order()];
        firstNode = network.AddNodes(Moments.Length);
    }

    public int Place { get; }

    public int[] Moments { get; }

    /// <summary>The first departure that is not before a moment; null if all are.</summary>
    public Point? FirstFrom(int moment)
    {
        var found = Array.BinarySearch(Moments, moment);
        var index = found >= 0 ? found : ~found;
        return index < Moments.Length ? new Point(firstNode + index) : null;
    }

    /// <summary>The node of one of its <see cref="Moments"/>.</summary>
    public Point At(int moment) => FirstFrom(moment)!.Value;

    public IEnumerable<FlowArc> Waits(Move standing) =>
        Enumerable
            .Range(firstNode, Moments.Length - 1)
            .Select(node => new FlowArc(new Point(node), new Point(node + 1), standing));
}
