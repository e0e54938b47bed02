namespace SimOpt.Planning.Pricing;

/// <summary>
/// Most arcs bring their head nothing that it does not have already, and duals change slowly. So an arc that was of no
/// use rests for some passes, twice as long each time. Only heuristic pricing heeds this.
/// </summary>
internal sealed class ArcRests(int arcs)
{
    private readonly int longestRest = PricerSettings.Default.LongestRest;
    private readonly byte[] passesLeft = new byte[arcs];
    private readonly byte[] lastRest = new byte[arcs];

    /// <summary>The passes made so far.</summary>
    public int Passes { get; set; }

    /// <summary>Lets an arc rest for this pass if it has any rest left, and says whether it does.</summary>
    public bool TryRest(int arc)
    {
        if (passesLeft[arc] == 0)
            return false;
        passesLeft[arc]--;
        return true;
    }

    public void Note(int arc, bool wasUseful)
    {
        var rest = wasUseful ? 0 : Math.Min(2 * lastRest[arc] + 1, longestRest);
        lastRest[arc] = (byte)rest;
        passesLeft[arc] = (byte)rest;
    }
}
