using SimOpt.Planning.Common;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// Where a vehicle must hold a charger at a stop, with or without drawing energy, to keep the rules on standing. It can
/// stay plugged in through the middle of a long wait, or plug in briefly each time that it has stood for long enough.
/// </summary>
/// <param name="stop">The stop.</param>
/// <param name="fee">What a row costs at all, as a plug-in of its own.</param>
/// <param name="plugRate">What each of its seconds costs beyond standing.</param>
internal readonly struct Holds(Stop stop, double fee, double plugRate)
{
    /// <summary>The shortest row in a window that keeps the rules all alone; null if there is none.</summary>
    public (int From, int To)? SoleRow(FreeWindow window)
    {
        var latestStart = stop.Arrives + stop.LongestWait;
        var earliestEnd = stop.Leaves - stop.LongestWait;
        if (window.From > latestStart || window.To < earliestEnd)
            return null;
        var from = Math.Max(window.From, Math.Min(latestStart, earliestEnd - window.LeastSeconds));
        return (from, Math.Max(from + window.LeastSeconds, earliestEnd));
    }

    /// <summary>What the cheaper kind of holding costs, if the charger is free throughout.</summary>
    /// <param name="least">The seconds of the shortest row.</param>
    public double Cost(int least)
    {
        var rest = Math.Max(0, stop.Seconds - 2 * stop.LongestWait - least);
        return fee + Wage(least) + Cheapest(rest, least).Cost;
    }

    /// <summary>
    /// The rows without energy that, beside the stop's charges, keep each wait within its limit and two deadheads
    /// apart; null if no charger is free for them.
    /// </summary>
    public List<Charge>? Beside(List<Charge> rows, Stay stay, Bookings bookings)
    {
        var holds = new List<Charge>();
        var since = stop.Arrives;
        foreach (var (from, to) in rows.Select(row => (row.From, row.To)).Append((stop.Leaves, stop.Leaves)))
        {
            while (from - since > stop.LongestWait || (stop.JoinsAwayFromDepot && rows.Count + holds.Count == 0))
            {
                var gap = stay with { From = since, To = Math.Min(from, stay.To) };
                if (Next(bookings, gap, wantedEnd: from - stop.LongestWait) is not { } hold)
                    return null;
                hold = Bridged(hold, gap, isAfterRow: since > stop.Arrives, isBeforeRow: from < stop.Leaves);
                holds.Add(hold);
                since = hold.To;
            }
            since = to;
        }
        return holds;
    }

    /// <summary>
    /// A hold that reaches the rows beside it wherever a break would be too short for a changeover. The charger is not
    /// free for others in such a break anyway.
    /// </summary>
    private static Charge Bridged(Charge hold, Stay gap, bool isAfterRow, bool isBeforeRow)
    {
        bool IsTooShort(int from, int to) => to - from < gap.Site.Changeover && gap.Site.IsOpen(from, to);

        if (gap.IsSlotted)
            return hold;
        return hold with
        {
            From = isAfterRow && IsTooShort(gap.From, hold.From) ? gap.From : hold.From,
            To = isBeforeRow && IsTooShort(hold.To, gap.To) ? gap.To : hold.To,
        };
    }

    private double Wage(int seconds) => Math.Max(0, plugRate) * seconds;

    /// <summary>
    /// The cheapest way to get through some seconds after a row: by lengthening it, by further rows of the least
    /// length, or by both. Of equals, it has the fewest rows.
    /// </summary>
    private (int Lengthening, double Cost) Cheapest(int seconds, int least)
    {
        var stride = Math.Max(1, stop.LongestWait + least);
        var best = (Lengthening: seconds, Cost: Wage(seconds));
        foreach (var rows in (ReadOnlySpan<int>)[seconds / stride, seconds / stride + 1])
        {
            var lengthening = Math.Max(0, seconds - rows * stride);
            var cost = Wage(lengthening) + rows * (fee + Wage(least));
            if (cost < best.Cost - Epsilon.Cost)
                best = (lengthening, cost);
        }
        return best;
    }

    /// <summary>
    /// The next row in a gap. It starts as late as it may, and lasts towards a moment unless brief rows are cheaper.
    /// </summary>
    private Charge? Next(Bookings bookings, Stay gap, int wantedEnd)
    {
        var latestStart = gap.From + stop.LongestWait;
        var windows = bookings.Windows(gap);
        var reachable = windows.FindLastIndex(window => window.From <= latestStart);
        if (reachable < 0)
            return null;

        var window = windows[reachable];
        var least = window.LeastSeconds;
        var start = Math.Clamp(Math.Min(latestStart, wantedEnd), window.From, window.To - least);
        var rest = Math.Clamp(wantedEnd, start + least, window.To) - start - least;
        return new Charge(gap.Step, gap.Site, start, start + least + Cheapest(rest, least).Lengthening, 0);
    }
}
