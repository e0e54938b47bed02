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

    public int MostChargers => loads.Max(load => load.Chargers);

    public double PeakKw => loads.Max(load => load.Kw);

    /// <summary>The times of day at which the load changes, from 0.</summary>
    public IReadOnlyList<int> Changes => starts;

    public (int Chargers, double Kw) At(int moment) => loads[Find(ClockTime.WithinDay(moment))];

    /// <summary>Adds chargers and power to a stretch of any day; negative numbers take them away.</summary>
    public void Add(int from, int to, int chargers, double kw)
    {
        var start = ClockTime.WithinDay(from);
        for (var end = start + to - from; end > start; end -= Day, start = 0)
        {
            var first = Split(start);
            var last = end < Day ? Split(end) : starts.Count;
            foreach (ref var load in CollectionsMarshal.AsSpan(loads)[first..last])
            {
                var inUse = load.Chargers + chargers;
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
    /// <param name="chargers">The chargers that may be used.</param>
    /// <param name="chargerKw">The power of each.</param>
    /// <param name="limitKw">The power of all together.</param>
    public IEnumerable<(int From, int To, double Kw)> Spare(int from, int to, int chargers, double chargerKw, double limitKw)
    {
        var supply = new Supply(chargers, chargerKw, limitKw);
        while (from < to)
        {
            var midnight = from - ClockTime.WithinDay(from);
            var entry = Find(from - midnight);
            var until = midnight + NextSpareChange(entry, Math.Min(to - midnight, Day), supply);
            yield return (from, until, supply.SpareKw(loads[entry]));
            from = until;
        }
    }

    /// <summary>The first time of day after an entry at which the spare power differs, or else some latest one.</summary>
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

    private int Find(int second)
    {
        var found = starts.BinarySearch(second);
        return found >= 0 ? found : ~found - 1;
    }

    private int Split(int second)
    {
        var entry = Find(second);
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

    private readonly record struct Supply(int Chargers, double ChargerKw, double LimitKw)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SpareKw((int Chargers, double Kw) load)
        {
            var leftKw = load.Chargers < Chargers ? LimitKw - load.Kw : 0;
            return leftKw < ChargerKw ? leftKw : ChargerKw;
        }
    }
}
