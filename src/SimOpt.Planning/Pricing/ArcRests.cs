namespace SimOpt.Planning.Pricing;

/// <summary>
/// Most arcs bring their head nothing that it does not have already, and duals change slowly. So an arc that was of no
/// use rests for some passes, twice as long each time. Only heuristic pricing heeds this.
/// </summary>
internal sealed class ArcRests(int arcs)
{
    private const int LongestRest = 8;

    private readonly byte[] left = new byte[arcs];
    private readonly byte[] length = new byte[arcs];

    /// <summary>The passes made so far.</summary>
    public int Passes { get; set; }

    /// <summary>Whether the arc rests in this pass.</summary>
    public bool Skips(int arc) => left[arc] > 0 && left[arc]-- > 0;

    public void Note(int arc, bool useful) =>
        left[arc] = length[arc] = (byte)(useful ? 0 : Math.Min(2 * length[arc] + 1, LongestRest));
}
