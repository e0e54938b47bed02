using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// Where a vehicle must hold a charger, with or without drawing energy, to keep the rules on standing.
/// </summary>
internal static class Holds
{
    /// <summary>The shortest row in a window that keeps the rules all alone; null if there is none.</summary>
    public static (int From, int To)? SoleRow(Stop stop, FreeWindow window)
    {
        var latestStart = stop.Arrives + stop.LongestWait;
        var earliestEnd = stop.Leaves - stop.LongestWait;
        if (window.From > latestStart || window.To < earliestEnd)
            return null;
        var from = Math.Max(window.From, Math.Min(latestStart, earliestEnd - window.LeastSeconds));
        return (from, Math.Max(from + window.LeastSeconds, earliestEnd));
    }

    /// <summary>The seconds of such a row, if the charger were free throughout.</summary>
    public static int SoleRowSeconds(Stop stop, FreeWindow window) =>
        Math.Max(window.LeastSeconds, stop.Seconds - 2 * stop.LongestWait);

    /// <summary>
    /// The rows without energy that, beside a stop's charges, keep each wait within its limit and two deadheads apart;
    /// null if no charger is free for them.
    /// </summary>
    public static List<Charge>? Beside(List<Charge> rows, Stop stop, Stay stay, Bookings bookings)
    {
        var holds = new List<Charge>();
        var since = stop.Arrives;
        foreach (var (from, to) in rows.Select(row => (row.From, row.To)).Append((stop.Leaves, stop.Leaves)))
        {
            while (from - since > stop.LongestWait || (stop.JoinsAwayFromDepot && rows.Count + holds.Count == 0))
            {
                var gap = stay with { From = since, To = Math.Min(from, stay.To) };
                if (Next(bookings, gap, latestStart: since + stop.LongestWait, from - stop.LongestWait) is not { } hold)
                    return null;
                holds.Add(hold);
                since = hold.To;
            }
            since = to;
        }
        return holds;
    }

    /// <summary>The shortest row in a gap that starts in time, and lasts as near to a moment as it can.</summary>
    private static Charge? Next(Bookings bookings, Stay gap, int latestStart, int wantedEnd)
    {
        var windows = bookings.Windows(gap);
        var reachable = windows.FindLastIndex(window => window.From <= latestStart);
        if (reachable < 0)
            return null;

        var window = windows[reachable];
        var start = Math.Clamp(Math.Min(latestStart, wantedEnd), window.From, window.To - window.LeastSeconds);
        return new Charge(gap.Step, gap.Site, start, Math.Clamp(wantedEnd, start + window.LeastSeconds, window.To), 0);
    }
}
