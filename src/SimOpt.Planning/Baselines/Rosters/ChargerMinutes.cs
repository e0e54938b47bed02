using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// The chargers in use at one site in each minute of a repeating day. The day is stored twice, so that no stretch
/// wraps.
/// </summary>
internal sealed class ChargerMinutes
{
    private const int Day = MinutePrices.Day;
    private const short Closed = short.MaxValue;

    private readonly short[] inUse = new short[2 * Day];

    /// <summary>The most that bookings may use at once.</summary>
    public int Limit { get; set; }

    public int Peak { get; private set; }

    /// <summary>An empty day in which the cars' minutes count as taken.</summary>
    public static short[] Closures(SiteModel station) =>
        station.CarSpans.Count == 0
            ? new short[2 * Day]
            :
            [
                .. Enumerable
                    .Range(0, 2 * Day)
                    .Select(minute => station.OpenSeconds(60 * minute, 60 * (minute + 1)) == 60 ? (short)0 : Closed),
            ];

    /// <summary>The vehicles that a station can charge at once at full power.</summary>
    public static int Lanes(SiteModel station) =>
        station.CanCharge
            ? (int)Math.Min(Math.Min(station.MaxChargers, Closed - 1), station.GridKw / station.PowerKw)
            : 0;

    public void Reset(short[] closures, int limit)
    {
        closures.CopyTo(inUse, 0);
        (Limit, Peak) = (limit, 0);
    }

    /// <summary>The first free stretch between two minutes; an empty one at the end if there is none.</summary>
    public (int From, int To) NextFree(int from, int to)
    {
        if (from >= to || Limit == 0)
            return (to, to);
        var minutes = inUse.AsSpan(MinutePrices.WithinDay(from), Math.Min(to - from, Day));
        var first = minutes.IndexOfAnyInRange((short)0, (short)(Limit - 1));
        if (first < 0)
            return (to, to);
        var length = minutes[first..].IndexOfAnyExceptInRange((short)0, (short)(Limit - 1));
        return (from + first, from + (length < 0 ? minutes.Length : first + length));
    }

    public void Book(int from, int minutes)
    {
        var peak = Peak;
        for (
            var minute = MinutePrices.WithinDay(from);
            minutes > 0;
            minutes--, minute = minute + 1 == Day ? 0 : minute + 1
        )
            peak = Math.Max(peak, inUse[minute + Day] = ++inUse[minute]);
        Peak = peak;
    }
}
