using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>The chargers and power that are booked at one station through a day that repeats.</summary>
internal sealed class SiteBookings(SiteModel station)
{
    private const int Day = Timetable.Day;

    /// <summary>Less spare power than this is not worth a charger.</summary>
    private const double LeastKw = 0.05;

    private readonly List<int> starts = [0];
    private readonly List<(int Chargers, double Kw)> loads = [default];

    /// <summary>The chargers that bookings may use.</summary>
    public int Chargers { get; set; } = station.MaxChargers;

    /// <summary>The power that bookings may draw together.</summary>
    public double LimitKw { get; set; } = station.GridKw;

    public int MostInUse => loads.Max(load => load.Chargers);

    public double PeakKw => loads.Max(load => load.Kw);

    public void Change(int from, int to, int chargers, double kw)
    {
        var start = ClockTime.WithinDay(from);
        for (var end = start + to - from; end > start; (start, end) = (0, end - Day))
        {
            var first = Split(start);
            var last = end < Day ? Split(end) : starts.Count;
            for (var i = first; i < last; i++)
                loads[i] =
                    loads[i].Chargers + chargers == 0 ? default : (loads[i].Chargers + chargers, loads[i].Kw + kw);
            Join(last);
            Join(first);
        }
    }

    /// <summary>Cuts a stretch wherever the load changes.</summary>
    public IEnumerable<(int From, int To, int Chargers, double Kw)> Loads(int from, int to)
    {
        var within = ClockTime.WithinDay(from);
        var (entry, midnight) = (Find(within), from - within);
        while (from < to)
        {
            var until = Math.Min(to, midnight + (entry + 1 < starts.Count ? starts[entry + 1] : Day));
            yield return (from, until, loads[entry].Chargers, loads[entry].Kw);
            from = until;
            if (++entry == starts.Count)
                (entry, midnight) = (0, midnight + Day);
        }
    }

    /// <summary>The longest blocks in a stretch that have a free charger, one price and one spare power.</summary>
    public List<FreeWindow> Free(int from, int to)
    {
        var blocks = new List<FreeWindow>();
        foreach (var (start, end, period) in station.Cut(from, to))
        {
            if (!period.Open)
                continue;
            foreach (var load in Loads(start, end))
            {
                var kw = Math.Min(station.PowerKw, LimitKw - load.Kw);
                if (load.Chargers >= Chargers || kw < Math.Min(LeastKw, station.PowerKw))
                    continue;
                if (
                    blocks is [.., var last]
                    && last.To == load.From
                    && last.Premium == period.Premium
                    && Math.Abs(last.Kw - kw) < 1e-6
                )
                    blocks[^1] = last with { To = load.To };
                else
                    blocks.Add(new FreeWindow(load.From, load.To, kw, period.Premium));
            }
        }

        return blocks;
    }

    private int Find(int second) => starts.BinarySearch(second) is var found && found >= 0 ? found : ~found - 1;

    private int Split(int second)
    {
        var entry = Find(second);
        if (starts[entry] == second)
            return entry;
        starts.Insert(entry + 1, second);
        loads.Insert(entry + 1, loads[entry]);
        return entry + 1;
    }

    private void Join(int entry)
    {
        if (
            entry == 0
            || entry >= starts.Count
            || loads[entry].Chargers != loads[entry - 1].Chargers
            || Math.Abs(loads[entry].Kw - loads[entry - 1].Kw) > 1e-9
        )
            return;
        starts.RemoveAt(entry);
        loads.RemoveAt(entry);
    }
}
