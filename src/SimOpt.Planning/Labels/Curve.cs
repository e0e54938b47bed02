namespace SimOpt.Planning.Labels;

/// <summary>
/// A handle on the labels of one node in a <see cref="CurveArena"/>. Together they give the least cost of being there
/// with at least each battery level from 0 up: a rising, piecewise linear function with upward jumps. The default is
/// unreachable.
/// </summary>
internal readonly record struct Curve(int Offset, int Count)
{
    public bool IsEmpty => Count == 0;

    /// <summary>The position after its last label.</summary>
    public int End => Offset + Count;
}
