using System.Collections.Concurrent;
using SimOpt.Planning.Labels;

namespace SimOpt.Planning.Pricing;

/// <summary>The memory of one pass of label setting, which is too large to allocate for each.</summary>
internal sealed class LabelBuffers : IDisposable
{
    private static readonly ConcurrentBag<LabelBuffers> Idle = [];

    private LabelBuffers() { }

    public CurveArena Arena { get; } = new();

    /// <summary>Each node's labels.</summary>
    public Curve[] Curves { get; private set; } = [];

    /// <summary>The least cost among each node's labels; infinite if it has none.</summary>
    public double[] Cheapest { get; private set; } = [];

    /// <summary>The least cost from each node to the sink if energy were no concern.</summary>
    public double[] CostsToGo { get; private set; } = [];

    /// <summary>
    /// Lends buffers for some number of nodes until they are disposed of. The arrays are not cleared.
    /// </summary>
    public static LabelBuffers Borrow(int nodes)
    {
        var buffers = Idle.TryTake(out var idle) ? idle : new LabelBuffers();
        buffers.Arena.Size = 0;
        if (buffers.Curves.Length < nodes)
        {
            buffers.Curves = new Curve[nodes];
            buffers.Cheapest = new double[nodes];
            buffers.CostsToGo = new double[nodes];
        }

        return buffers;
    }

    public void Dispose() => Idle.Add(this);
}
