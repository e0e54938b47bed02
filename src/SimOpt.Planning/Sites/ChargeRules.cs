using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>
/// The rules on when a charge may start and end: <c>min_charge_minutes</c> and <c>charge_slots</c>. The rest of the
/// planner asks this class.
/// </summary>
internal sealed class ChargeRules
{
    private readonly int slotSeconds;
    private readonly int slotEvery;

    public ChargeRules(Rules rules)
    {
        Shortest = Math.Max(1, Seconds(rules.MinChargeMinutes));
        slotSeconds = (rules.ChargeSlots?.Minutes ?? 0) * Minute;
        slotEvery = (rules.ChargeSlots?.EveryMinutes ?? 0) * Minute;
    }

    /// <summary>The seconds of the shortest charge; at least 1.</summary>
    public int Shortest { get; }

    /// <summary>Whether each charge of a stay must be exactly one slot.</summary>
    public bool IsSlotted(bool byDay) => byDay && slotEvery > 0;

    /// <summary>Whether a charge may start and end at any second.</summary>
    public bool AllowsAnyLength(bool byDay) => Shortest == 1 && !IsSlotted(byDay);

    /// <summary>
    /// The slots that lie wholly between two moments, which may overlap. None that is too short is listed.
    /// </summary>
    public IEnumerable<(int From, int To)> SlotsWithin(int from, int to)
    {
        if (slotSeconds < Shortest)
            yield break;
        for (var start = RoundUp(from, slotEvery); start + slotSeconds <= to; start += slotEvery)
            yield return (start, start + slotSeconds);
    }

    /// <summary>
    /// The moments at which slots start or end, around a stretch of time; null if there are no slots.
    /// </summary>
    public IEnumerable<int>? SlotEdges(int from, int to) =>
        slotEvery == 0
            ? null
            : SlotsWithin(from - 2 * slotEvery, Math.Min(to, from + Day) + slotEvery + slotSeconds)
                .SelectMany(slot => new[] { slot.From, slot.To });

    /// <summary>
    /// The time on a charger that a vehicle could have by day between two moments, if it were alone, as one stretch.
    /// </summary>
    public (int From, int To) UsableByDay(int from, int to)
    {
        if (slotEvery == 0)
            return (from, to - from < Shortest ? from : to);

        var start = RoundUp(from, slotEvery);
        if (to - start < slotSeconds || slotSeconds < Shortest)
            return (start, start);
        var slots = (to - start - slotSeconds) / RoundUp(slotSeconds, slotEvery) + 1;
        return (start, start + slots * slotSeconds);
    }

    /// <summary>
    /// The first time between two moments that may be one charge: a slot, or else all of it. It is empty if none may.
    /// </summary>
    public (int From, int To) FirstWithin(int from, int to, bool byDay)
    {
        var isSlotted = IsSlotted(byDay);
        var start = isSlotted ? RoundUp(from, slotEvery) : from;
        var end = isSlotted ? start + slotSeconds : to;
        return end <= to && end - start >= Shortest ? (start, end) : (to, to);
    }

    /// <summary>The last charge by day that ends by a moment and lasts some seconds, or is one slot.</summary>
    public (int From, int To) LastBefore(int moment, int seconds)
    {
        if (slotEvery == 0)
            return (moment - Math.Max(Shortest, seconds), moment);
        var start = RoundDown(moment - slotSeconds, slotEvery);
        return (start, start + slotSeconds);
    }

    /// <summary>The last moment at which charging by day can start, and still have some seconds by another.</summary>
    public int LatestStart(int moment, int seconds)
    {
        // Where charges fill slots, it may take several.
        var (from, to) = LastBefore(moment, seconds);
        return seconds > to - from ? LatestStart(from, seconds - (to - from)) : from;
    }

    /// <summary>How long a charge at night lasts if its energy takes some seconds.</summary>
    public double NightCharge(double seconds) => Math.Max(Shortest, seconds);
}
