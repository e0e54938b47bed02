using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>The chargers and power that are in use at one site, through a day that repeats.</summary>
internal sealed class LoadProfile
{
    /// <summary>Neighbouring loads that differ by fewer kW than this are one.</summary>
    private const double SameKw = 1e-9;

    private readonly List<int> starts = [0];
    private readonly List<(int Chargers, double Kw)> loads = [default];

    /// <summary>No entry has had more chargers in use than this since the profile was cleared.</summary>
    private int mostChargersEver;

    public int MostChargers
    {
        get
        {
            var chargers = 0;
            foreach (var load in CollectionsMarshal.AsSpan(loads))
                chargers = Math.Max(chargers, load.Chargers);
            return chargers;
        }
    }

    public double PeakKw
    {
        get
        {
            double kw = 0;
            foreach (var load in CollectionsMarshal.AsSpan(loads))
                kw = double.MaxNative(kw, load.Kw);
            return kw;
        }
    }

    /// <summary>The times of day at which the load changes, from 0.</summary>
    public IReadOnlyList<int> Changes => starts;

    public (int Chargers, double Kw) At(int moment) => loads[Find(ClockTime.WithinDay(moment))];

    /// <summary>The mean power between two different moments.</summary>
    public double MeanKw(int from, int to) => Cut(from, to).Sum(part => part.Kw * (part.To - part.From)) / (to - from);

    public void Clear()
    {
        starts.RemoveRange(1, starts.Count - 1);
        loads.Clear();
        loads.Add(default);
        mostChargersEver = 0;
    }

    /// <summary>Adds chargers and power to a stretch of any day; negative numbers take them away.</summary>
    public void Add(int from, int to, int chargers, double kw)
    {
        var start = ClockTime.WithinDay(from);
        for (var end = start + to - from; end > start; end -= Day, start = 0)
        {
            var first = Split(Find(start), start);
            var last = end < Day ? Split(FindFrom(first, end), end) : starts.Count;
            foreach (ref var load in CollectionsMarshal.AsSpan(loads)[first..last])
            {
                var inUse = load.Chargers + chargers;
                mostChargersEver = Math.Max(mostChargersEver, inUse);
                load = inUse == 0 ? default : (inUse, load.Kw + kw);
            }
            JoinWithPrevious(last);
            JoinWithPrevious(first);
        }
    }

    /// <summary>Cuts a stretch of any day wherever the load changes.</summary>
    public IEnumerable<(int From, int To, int Chargers, double Kw)> Cut(int from, int to)
    {
        var midnight = from - ClockTime.WithinDay(from);
        var entry = Find(from - midnight);
        while (from < to)
        {
            var until = Math.Min(to, midnight + (entry + 1 < starts.Count ? starts[entry + 1] : Day));
            yield return (from, until, loads[entry].Chargers, loads[entry].Kw);
            from = until;
            entry++;
            if (entry == starts.Count)
            {
                entry = 0;
                midnight += Day;
            }
        }
    }

    /// <summary>
    /// Cuts a stretch of any day wherever the power changes that one more vehicle could draw. A busy site's load
    /// changes every few seconds, and this seldom does.
    /// </summary>
    /// <param name="from">The stretch's start.</param>
    /// <param name="to">Its end.</param>
    /// <param name="chargerKw">The most that the vehicle can draw.</param>
    /// <param name="limitKw">The most that all may draw together.</param>
    public IEnumerable<(int From, int To, double Kw)> Spare(int from, int to, double chargerKw, double limitKw)
    {
        var supply = new Supply(chargerKw, limitKw);
        while (from < to)
        {
            var midnight = from - ClockTime.WithinDay(from);
            var entry = Find(from - midnight);
            var until = midnight + NextSpareChange(entry, Math.Min(to - midnight, Day), supply);
            yield return (from, until, supply.SpareKw(loads[entry]));
            from = until;
        }
    }

    /// <summary>
    /// The first time of day after an entry at which the spare power differs, or else some latest one.
    /// </summary>
    private int NextSpareChange(int entry, int latest, Supply supply)
    {
        var allStarts = CollectionsMarshal.AsSpan(starts);
        var allLoads = CollectionsMarshal.AsSpan(loads);
        var spareKw = supply.SpareKw(allLoads[entry]);
        for (var next = entry + 1; next < allStarts.Length && allStarts[next] < latest; next++)
        {
            if (supply.SpareKw(allLoads[next]) != spareKw)
                return allStarts[next];
        }
        return latest;
    }

    /// <summary>
    /// The first unbroken stretch between two moments in which the load is within some limits; an empty one at the end
    /// if there is none.
    /// </summary>
    public (int From, int To) FirstWithin(int from, int to, int mostChargers, double mostKw)
    {
        if (mostChargersEver <= mostChargers && double.IsPositiveInfinity(mostKw))
            return (from, to);

        var midnight = from - ClockTime.WithinDay(from);
        var entry = Find(from - midnight);
        var start = to;
        for (var moment = from; moment < to; moment = midnight + starts[entry])
        {
            var load = loads[entry];
            if (load.Chargers <= mostChargers && load.Kw <= mostKw)
                start = Math.Min(start, moment);
            else if (start < moment)
                return (start, moment);

            entry++;
            if (entry == starts.Count)
            {
                entry = 0;
                midnight += Day;
            }
        }

        return (start, to);
    }

    /// <summary>
    /// The last entry that starts by a time of day. It bisects without branches, for speed.
    /// </summary>
    private int Find(int second)
    {
        var all = CollectionsMarshal.AsSpan(starts);
        var entry = 0;
        for (var count = all.Length; count > 1; count -= count / 2)
            entry += all[entry + count / 2] <= second ? count / 2 : 0;
        return entry;
    }

    /// <summary>The same, for a time that lies a few entries after a known one.</summary>
    private int FindFrom(int entry, int second)
    {
        var all = CollectionsMarshal.AsSpan(starts);
        while (entry + 1 < all.Length && all[entry + 1] <= second)
            entry++;
        return entry;
    }

    /// <summary>Makes an entry start at a time of day that lies within another, and returns its number.</summary>
    private int Split(int entry, int second)
    {
        if (starts[entry] == second)
            return entry;
        starts.Insert(entry + 1, second);
        loads.Insert(entry + 1, loads[entry]);
        return entry + 1;
    }

    private void JoinWithPrevious(int entry)
    {
        if (entry == 0 || entry >= starts.Count)
            return;
        var (before, after) = (loads[entry - 1], loads[entry]);
        if (before.Chargers != after.Chargers || Math.Abs(before.Kw - after.Kw) > SameKw)
            return;
        starts.RemoveAt(entry);
        loads.RemoveAt(entry);
    }

    private readonly record struct Supply(double ChargerKw, double LimitKw)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SpareKw((int Chargers, double Kw) load)
        {
            var leftKw = LimitKw - load.Kw;
            return leftKw < ChargerKw ? leftKw : ChargerKw;
        }
    }
}
