using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The nodes of one place through time, which vehicles share while they stand there. Where a charge has a fee, a least
/// length or a wait before it, a second chain of nodes holds the vehicles that have plugged in.
/// </summary>
internal sealed class Timeline
{
    private readonly NetworkDraft draft;
    private readonly SiteModel? station;
    private readonly bool byDay;
    private readonly double perSecond;
    private readonly int[] nodes;
    private readonly int[]? plugged;
    private readonly Dictionary<int, int> landings = [];

    /// <summary>
    /// Builds the chain through the times at which vehicles may leave, and whatever times charging adds.
    /// </summary>
    public Timeline(NetworkDraft draft, int place, bool byDay, int from, IEnumerable<int> leavingTimes)
    {
        (this.draft, this.byDay, perSecond) = (draft, byDay, draft.PerStandingSecond(place, byDay));
        station = draft.Shape.Has(place) ? draft.Instance.ChargerAt(place) : null;
        var times = leavingTimes.Where(time => time >= from).ToList();
        var until = times.Count > 0 ? times.Max() : from;
        var slots =
            station is not null && byDay && draft.Timetable.Slots is not null
                ? draft.Timetable.SlotsWithin(from, until).ToList()
                : null;
        times.AddRange(station?.Cut(from, until).Select(part => part.From) ?? []);
        times.AddRange(slots?.SelectMany(slot => new[] { slot.From, slot.To }) ?? []);
        Times = [.. times.Distinct().Order()];
        nodes = Array.ConvertAll(Times, _ => draft.NewNode());
        ChargesFreely = station is not null && slots is null && Fee == 0 && Wait + draft.Timetable.MinCharge == 0;
        if (station is not null && slots is null && !ChargesFreely)
            plugged = Array.ConvertAll(Times, _ => draft.NewNode());

        for (var i = 0; i + 1 < Times.Length; i++)
        {
            Stand(nodes[i], Times[i], i + 1);
            if (plugged is null || !IsOpen(Times[i], Times[i + 1]))
                continue;
            draft.AddCharging(plugged[i], plugged[i + 1], station!, Times[i], Times[i + 1], byDay);
            draft.Add(plugged[i + 1], nodes[i + 1], new Arc());
            if (i > 0 && !IsOpen(Times[i - 1], Times[i]))
                PlugIn(nodes[i], Times[i]);
        }

        foreach (var slot in slots ?? [])
            draft.AddSlot(NodeAt(slot.From), NodeAt(slot.To), station!, slot.From, slot.To);
    }

    public int[] Times { get; }

    /// <summary>Whether any stretch of standing here can be used for charging, however short.</summary>
    public bool ChargesFreely { get; }

    private double Fee => byDay ? draft.Fleet.PerCharge : 0;

    private int Wait => byDay ? station!.QueueWait : 0;

    public int NodeAt(int time) => nodes[Array.BinarySearch(Times, time)];

    /// <summary>
    /// The node for a vehicle that arrives at a moment and what its wait for that node costs; null if nothing leaves
    /// after it.
    /// </summary>
    public (int Node, double Cost)? Land(int time)
    {
        var next = IndexFrom(time);
        if (next == Times.Length)
            return null;
        if (plugged is null && (!ChargesFreely || Times[next] == time))
            return (nodes[next], perSecond * (Times[next] - time));
        if (!landings.TryGetValue(time, out var landing))
        {
            landings[time] = landing = draft.NewNode();
            Stand(landing, time, next);
            if (plugged is not null)
                PlugIn(landing, time);
        }

        return (landing, 0);
    }

    private int IndexFrom(int time) => Array.BinarySearch(Times, time) is var found && found >= 0 ? found : ~found;

    private bool IsOpen(int from, int to) => station!.OpenSeconds(from, to) == to - from;

    private void Stand(int tail, int from, int next)
    {
        if (ChargesFreely)
            draft.AddCharging(tail, nodes[next], station!, from, Times[next], byDay);
        else
            draft.Add(tail, nodes[next], new Arc { Cost = perSecond * (Times[next] - from) });
    }

    private void PlugIn(int tail, int arrival)
    {
        var from = arrival + Wait;
        var next = IndexFrom(from + Math.Max(1, draft.Timetable.MinCharge));
        if (next < Times.Length && IsOpen(from, Times[next]))
            draft.AddCharging(tail, plugged![next], station!, from, Times[next], byDay, Fee + perSecond * Wait);
    }
}
