using System.Runtime.CompilerServices;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>A price for each row of an <see cref="EnergyNetwork"/>, and what its columns cost at those prices.</summary>
internal readonly struct Duals(EnergyNetwork network, double[] values)
{
    private readonly int firstNodeRow = network.FirstNodeRow;

    /// <summary>The reduced costs of an arc's two passages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Low, double High) ReducedCosts(in FlowArc arc)
    {
        var tail = WorthAt(arc.Tail);
        var head = WorthAt(arc.Head);
        var shared = tail.Empty - head.Empty;
        foreach (var (row, amount) in arc.Move.Uses)
            shared -= amount * values[row];

        var (low, high) = arc.Move;
        return (
            shared + low.Cost + low.TailLevel * tail.Energy - low.HeadLevel * head.Energy,
            shared + high.Cost + high.TailLevel * tail.Energy - high.HeadLevel * head.Energy
        );
    }

    /// <summary>The lower of an arc's two reduced costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReducedCost(in FlowArc arc)
    {
        var (low, high) = ReducedCosts(arc);
        return low < high ? low : high;
    }

    public double ReducedCost(Quantity quantity)
    {
        var cost = quantity.Slope - (quantity.Total is { } total ? values[total.Rows[0]] : 0);
        foreach (var row in quantity.Rows)
            cost += values[row];
        return cost;
    }

    /// <summary>Changes what an empty and a full vehicle are worth at a point, through the nodes around it.</summary>
    public void Shift(Point point, double empty, double full)
    {
        var lastNode = point.Share > 0 ? point.Node + 1 : point.Node;
        for (var node = point.Node; node <= lastNode; node++)
        {
            values[firstNodeRow + 2 * node] += empty;
            values[firstNodeRow + 2 * node + 1] += full;
        }
    }

    /// <summary>What an empty vehicle is worth at a point, and what a full battery adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Empty, double Energy) WorthAt(Point point)
    {
        var row = firstNodeRow + 2 * point.Node;
        var (empty, full) = (values[row], values[row + 1]);
        if (point.Share > 0)
        {
            empty += point.Share * (values[row + 2] - empty);
            full += point.Share * (values[row + 3] - full);
        }

        return (empty, full - empty);
    }
}
