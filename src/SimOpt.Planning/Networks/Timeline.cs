using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>
/// The nodes of one place through time, which vehicles share while they stand there. Where a charge has a fee, a least
/// length or a wait before it, a second chain of nodes holds the vehicles that have plugged in.
/// </summary>
internal sealed class Timeline
{
    private readonly NetworkDraft draft;
    private readonly SiteModel? site;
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
        this.draft = draft;
        this.byDay = byDay;
        perSecond = draft.PerStandingSecond(place, byDay);
        site = draft.Shape.Has(place) ? draft.Instance.ChargerAt(place, draft.Fleet) : null;

        var times = leavingTimes.Where(time => time >= from).ToList();
        var until = times.Append(from).Max();
        var isSlotted = site is not null && site.Rules.IsSlotted(byDay);
        List<(int From, int To)> slots = isSlotted ? [.. site!.Rules.SlotsWithin(from, until)] : [];
        times.AddRange(site?.Cut(from, until).Select(part => part.From) ?? []);
        times.AddRange(slots.SelectMany(slot => new[] { slot.From, slot.To }));
        Times = [.. times.Distinct().Order()];

        nodes = Array.ConvertAll(Times, _ => draft.NewNode());
        ChargesFreely = site is not null && site.Rules.AllowsAnyLength(byDay) && Fee == 0 && QueueWait == 0;
        if (site is not null && !isSlotted && !ChargesFreely)
            plugged = Array.ConvertAll(Times, _ => draft.NewNode());

        for (var i = 0; i + 1 < Times.Length; i++)
        {
            Stand(nodes[i], Times[i], i + 1);
            if (plugged is not null && site!.IsOpen(Times[i], Times[i + 1]))
                StayPluggedIn(i);
        }
        foreach (var slot in slots)
            draft.AddSlot(NodeAt(slot.From), NodeAt(slot.To), site!, slot);
    }

    public int[] Times { get; }

    /// <summary>Whether any stretch of standing here can be used for charging, however short.</summary>
    public bool ChargesFreely { get; }

    private double Fee => draft.Fleet.ChargeFee(byDay);

    private int QueueWait => byDay ? site!.QueueWait : 0;

    public int NodeAt(int time) => nodes[Array.BinarySearch(Times, time)];

    /// <summary>
    /// The node for a vehicle that arrives at a moment, and what its wait for that node costs; null if nothing leaves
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
            landing = draft.NewNode();
            landings[time] = landing;
            Stand(landing, time, next);
            if (plugged is not null)
                PlugIn(landing, time, QueueWait);
        }
        return (landing, 0);
    }

    private int IndexFrom(int time)
    {
        var found = Array.BinarySearch(Times, time);
        return found >= 0 ? found : ~found;
    }

    private void Stand(int tail, int from, int next)
    {
        if (ChargesFreely)
            draft.AddCharging(tail, nodes[next], site!, from, Times[next], byDay);
        else
            draft.Add(tail, nodes[next], new Arc { Cost = perSecond * (Times[next] - from) });
    }

    private void StayPluggedIn(int i)
    {
        draft.AddCharging(plugged![i], plugged[i + 1], site!, Times[i], Times[i + 1], byDay);
        draft.Add(plugged[i + 1], nodes[i + 1], new Arc());

        // Vehicles plug in as they land, or as the site opens. By then one may have sat out the queue already.
        if (i > 0 && !site!.IsOpen(Times[i - 1], Times[i]))
            PlugIn(nodes[i], Times[i], draft.Shape.Relaxed ? 0 : QueueWait);
    }

    private void PlugIn(int tail, int arrival, int wait)
    {
        var from = arrival + wait;
        var next = IndexFrom(from + site!.Rules.Shortest);
        if (next < Times.Length && site.IsOpen(from, Times[next]))
            draft.AddCharging(tail, plugged![next], site, from, Times[next], byDay, Fee + perSecond * wait);
    }
}
