using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>The exact view of a site: what is booked there, and where the rules let another charge in.</summary>
internal sealed class SiteBookings(SiteModel site)
{
    /// <summary>Less spare power than this is not worth a charger.</summary>
    private const double LeastKw = 0.05;

    /// <summary>The price of an overbooked kWh, which is far above any tariff.</summary>
    private const double OverbookingPremium = 1e4;

    /// <summary>
    /// Where overbooking is allowed, a window with less than this share of a charger's power is overbooked.
    /// </summary>
    private const double WeakShare = 0.1;

    public LoadProfile Load { get; } = new();

    /// <summary>The chargers that bookings may use.</summary>
    public int Chargers { get; set; } = site.MaxChargers;

    /// <summary>The power that bookings may draw together.</summary>
    public double LimitKw { get; set; } = site.GridKw;

    /// <summary>Whether a vehicle may, at a high price, charge where no charger or no power is left.</summary>
    public bool MayOverbook { get; set; }

    /// <summary>The chargers that the bookings need the site to have.</summary>
    public int ChargersNeeded => Math.Max(site.MinChargers, Load.MostChargers);

    /// <summary>The hours of one charger at full power by which the bookings exceed what the site can have.</summary>
    public double OverbookedHours
    {
        get
        {
            double seconds = 0;
            foreach (var (from, to, chargers, kw) in Load.Cut(0, Timetable.Day))
            {
                var beyondGrid = kw > site.GridKw + Tolerance.Kw / 2 ? (kw - site.GridKw) / site.PowerKw : 0;
                seconds += Math.Max(chargers - site.MaxChargers, beyondGrid) * (to - from);
            }
            return seconds / Timetable.Hour;
        }
    }

    /// <summary>Leaves no room for a charger or a peak that costs money and is not in use already.</summary>
    public void AllowNoMoreCost()
    {
        Chargers = site.PerCharger > 0 ? Math.Min(site.MaxChargers, ChargersNeeded) : site.MaxChargers;
        LimitKw = site.PerPeakKw > 0 ? Math.Min(site.GridKw, Load.PeakKw) : site.GridKw;
    }

    /// <summary>
    /// The windows of a stay that can each be one charge under the rules, in order. Slots may overlap.
    /// </summary>
    public List<FreeWindow> Windows(Stay stay)
    {
        if (stay.IsSlotted)
            return FreeSlots(stay);

        var shortest = site.Rules.Shortest;
        var windows = new List<FreeWindow>();
        foreach (var window in Free(stay.From, stay.To))
        {
            if (
                windows is [.., var last]
                && last.To == window.From
                && Math.Min(last.Seconds, window.Seconds) < shortest
            )
                windows[^1] = last.Join(window);
            else
                windows.Add(window with { LeastSeconds = shortest });
        }
        windows.RemoveAll(window => window.Seconds < shortest);
        return windows;
    }

    /// <summary>
    /// The first part of a stay that can be one charge at a charger's full power, whatever its prices; an empty one if
    /// there is none. It allocates nothing, for searches that ask millions of times.
    /// </summary>
    public (int From, int To) FirstAtFullPower(in Stay stay)
    {
        var mostOtherKw = LimitKw - site.PowerKw + Epsilon.Kw;
        var from = stay.From;
        while (from < stay.To)
        {
            var open = site.FirstForBuses(from, stay.To);
            var free = Load.FirstWithin(open.From, open.To, Chargers - 1, mostOtherKw);
            var allowed = site.Rules.FirstWithin(free.From, free.To, stay.ByDay);
            if (allowed.To > allowed.From)
                return allowed;
            from = free.To;
        }

        return (stay.To, stay.To);
    }

    /// <summary>Whether a charge fits beside those that are booked.</summary>
    public bool HasRoomFor(Charge charge) =>
        Free(charge.From, charge.To).Where(free => free.Kw >= charge.Kw - Tolerance.Kw / 2).Sum(free => free.Seconds)
        == charge.Seconds;

    private List<FreeWindow> FreeSlots(Stay stay)
    {
        var slots = new List<FreeWindow>();
        foreach (var (from, to) in site.Rules.SlotsWithin(stay.From, stay.To))
        {
            var parts = Free(from, to);
            if (parts.Sum(part => part.Seconds) < to - from)
                continue;
            var slot = parts.Aggregate((whole, part) => whole.Join(part));
            slots.Add(slot with { LeastSeconds = slot.Seconds, MayContinue = false });
        }
        return slots;
    }

    /// <summary>The longest windows in a stretch that have a free charger, one price and one spare power.</summary>
    private List<FreeWindow> Free(int from, int to)
    {
        var windows = new List<FreeWindow>();
        foreach (var (start, end, period) in site.Cut(from, to))
        {
            if (!period.Open)
                continue;
            foreach (var (since, until, spareKw) in Load.Spare(start, end, Chargers, site.PowerKw, LimitKw))
            {
                if (MayOverbook && spareKw < WeakShare * site.PowerKw)
                    Append(windows, new FreeWindow(since, until, site.PowerKw, OverbookingPremium));
                else if (spareKw >= Math.Min(LeastKw, site.PowerKw))
                    Append(windows, new FreeWindow(since, until, spareKw, period.Premium));
            }
        }
        return windows;
    }

    private static void Append(List<FreeWindow> windows, FreeWindow next)
    {
        var continues =
            windows is [.., var last]
            && last.To == next.From
            && last.Premium == next.Premium
            && Math.Abs(last.Kw - next.Kw) < Epsilon.Kw;
        if (continues)
            windows[^1] = windows[^1] with { To = next.To };
        else
            windows.Add(next);
    }
}
