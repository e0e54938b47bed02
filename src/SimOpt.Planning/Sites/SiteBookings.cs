using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>The exact view of a site: what is booked there, and where the rules let another charge in.</summary>
internal sealed class SiteBookings(SiteModel site)
{
    /// <summary>Less spare power than this counts as none.</summary>
    private const double LeastKw = 0.05;

    /// <summary>The price of an overbooked kWh, which is far above any tariff.</summary>
    private const double OverbookingPremium = 1e4;

    /// <summary>
    /// Where overbooking is allowed, a window with less than this share of a charger's power is overbooked.
    /// </summary>
    private const double WeakShare = 0.1;

    /// <summary>The chargers that are held, changeovers included, and the power that is drawn.</summary>
    public LoadProfile Load { get; } = new();

    /// <summary>The chargers and peaks that bookings may use.</summary>
    public SiteSize Allowed { get; set; } = SiteSize.Largest(site);

    /// <summary>The chargers that bookings may use.</summary>
    public int Chargers
    {
        get => Allowed.Chargers;
        set => Allowed = Allowed with { Chargers = value };
    }

    /// <summary>Whether a vehicle may, at a high price, charge where no charger or no power is left.</summary>
    public bool MayOverbook { get; set; }

    /// <summary>The chargers that the bookings need the site to have.</summary>
    public int ChargersNeeded => Math.Max(site.MinChargers, Load.MostChargers);

    /// <summary>Those chargers, and the peaks that the bookings make.</summary>
    public SiteSize Needed => new(ChargersNeeded, Array.ConvertAll(site.Meters, meter => meter.PeakKw(Load)));

    /// <summary>The hours of one charger at full power by which the bookings exceed what the site can have.</summary>
    public double OverbookedHours
    {
        get
        {
            double seconds = 0;
            foreach (var (from, to, chargers, kw) in Load.Cut(0, Timetable.Day))
            {
                var beyondGrid = kw > site.GridKw + ForgivenKw ? (kw - site.GridKw) / site.PowerKw : 0;
                seconds += Math.Max(chargers - site.MaxChargers, beyondGrid) * (to - from);
            }
            return seconds / Timetable.Hour;
        }
    }

    /// <summary>Half of what the checker forgives on the grid's side.</summary>
    private double ForgivenKw => site.Definition.Efficiency * Tolerance.Kw / 2;

    /// <summary>
    /// The windows of a stay that can each be one charge under the rules, in order. Each leaves time for a changeover
    /// after it. Slots may overlap. A window may have no power, and then serves only to stay plugged in.
    /// </summary>
    public List<FreeWindow> Windows(Stay stay)
    {
        if (stay.IsSlotted)
            return FreeSlots(stay);

        var shortest = site.Rules.Shortest;
        var windows = new List<FreeWindow>();
        foreach (var window in Free(stay.From, stay.To))
            AppendLongEnough(windows, window with { LeastSeconds = shortest });
        windows.RemoveAll(window => window.Seconds < shortest);
        return windows;
    }

    /// <summary>
    /// The first part of a stay that can be one charge at a charger's full power, whatever its prices and peaks; an
    /// empty one if there is none. It knows no changeover, and allocates nothing, for searches that ask millions of
    /// times.
    /// </summary>
    public (int From, int To) FirstAtFullPower(in Stay stay)
    {
        var mostOtherKw = site.GridKw - site.PowerKw + Epsilon.Kw;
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
        Free(charge.From, charge.To).Where(free => free.Kw >= charge.Kw - ForgivenKw).Sum(free => free.Seconds)
        == charge.Seconds;

    /// <summary>Whether what is booked between two moments stays within the chargers, or may exceed them.</summary>
    public bool HasChargersThroughout(int from, int to) =>
        MayOverbook || Load.FirstWithin(from, to, Chargers, double.PositiveInfinity) == (from, to);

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

    /// <summary>
    /// Adds a window, joined with the one before if they touch and either is too short for a charge. A join has the
    /// lower power of the two, so a weak one takes from a long one only the seconds that it lacks.
    /// </summary>
    private static void AppendLongEnough(List<FreeWindow> windows, FreeWindow next)
    {
        var shortest = next.LeastSeconds;
        if (windows is not [.., var last] || last.To != next.From || Math.Min(last.Seconds, next.Seconds) >= shortest)
        {
            windows.Add(next);
            return;
        }

        windows.RemoveAt(windows.Count - 1);
        var (weaker, stronger) = last.Kw < next.Kw ? (last, next) : (next, last);
        var isWorthCutting =
            weaker.Kw < stronger.Kw - Epsilon.Kw
            && weaker.Seconds < shortest
            && last.Seconds + next.Seconds >= 2 * shortest;
        if (!isWorthCutting)
        {
            windows.Add(last.Join(next));
        }
        else if (weaker == last)
        {
            var cut = last.From + shortest;
            windows.AddRange([last.Join(next with { To = cut }), next with { From = cut }]);
        }
        else
        {
            var cut = next.To - shortest;
            windows.AddRange([last with { To = cut }, (last with { From = cut }).Join(next)]);
        }
    }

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
        while (from < to)
        {
            var (start, end) = FirstWithCharger(from, to);
            if (MayOverbook)
                AddOverbooked(windows, from, start);
            AddWithCharger(windows, start, end);
            from = end;
        }
        return windows;
    }

    /// <summary>
    /// The first stretch between two moments in which a charger is free, and stays so for a changeover; an empty one at
    /// the end if there is none.
    /// </summary>
    private (int From, int To) FirstWithCharger(int from, int to)
    {
        while (from < to)
        {
            var (start, end) = Load.FirstWithin(from, to + site.Changeover, Chargers - 1, double.PositiveInfinity);
            if (end - site.Changeover > start)
                return (start, end - site.Changeover);
            from = end;
        }
        return (to, to);
    }

    private void AddOverbooked(List<FreeWindow> windows, int from, int to)
    {
        foreach (var (start, end, _) in site.Cut(from, to).Where(part => part.Period.Open))
            Append(windows, new FreeWindow(start, end, site.PowerKw, OverbookingPremium));
    }

    private void AddWithCharger(List<FreeWindow> windows, int from, int to)
    {
        foreach (var (start, end, period) in site.Cut(from, to))
        {
            if (!period.Open)
                continue;
            if (!site.CountsPower)
            {
                Append(windows, new FreeWindow(start, end, site.PowerKw, period.Premium));
                continue;
            }

            foreach (var (since, until, spareKw) in SparePower(start, end, (from, to)))
            {
                var usableKw = spareKw < Math.Min(LeastKw, site.PowerKw) ? 0 : spareKw;
                if (MayOverbook && spareKw < WeakShare * site.PowerKw)
                    Append(windows, new FreeWindow(since, until, site.PowerKw, OverbookingPremium));
                else
                    Append(windows, new FreeWindow(since, until, usableKw, period.Premium));
            }
        }
    }

    /// <summary>Cuts a part of one period wherever the power changes that one more vehicle could draw.</summary>
    /// <param name="from">The part's start.</param>
    /// <param name="to">Its end.</param>
    /// <param name="plugged">The time around it in which the vehicle has a charger.</param>
    private IEnumerable<(int From, int To, double Kw)> SparePower(int from, int to, (int From, int To) plugged)
    {
        var (anyMomentKw, meanKw, window) = LimitsAt(from);
        if (meanKw >= anyMomentKw)
            return Load.Spare(from, to, site.PowerKw, anyMomentKw);

        // The energy that a meter's window has left is spread over the vehicle's time in that window.
        IEnumerable<(int From, int To, double Kw)> InWindow(int opens)
        {
            var closes = opens + window;
            var seconds = Math.Min(closes, plugged.To) - Math.Max(opens, plugged.From);
            var evenKw = (meanKw - Load.MeanKw(opens, closes)) * window / seconds;
            return Load.Spare(Math.Max(opens, from), Math.Min(closes, to), Math.Min(site.PowerKw, evenKw), anyMomentKw);
        }

        var first = Timetable.RoundDown(from, window);
        var count = (Timetable.RoundUp(to, window) - first) / window;
        return Enumerable.Range(0, count).SelectMany(number => InWindow(first + number * window));
    }

    /// <summary>The most that all vehicles may draw at a moment, and in the mean over the window around it.</summary>
    private (double AnyMomentKw, double MeanKw, int Window) LimitsAt(int moment)
    {
        var (anyMomentKw, meanKw, window) = (site.GridKw, double.PositiveInfinity, 0);
        foreach (var (meter, limitKw) in site.Meters.Zip(Allowed.PeaksKw))
        {
            if (!meter.Covers(moment))
                continue;
            if (meter.Window == 0)
                anyMomentKw = Math.Min(anyMomentKw, limitKw);
            else
                (meanKw, window) = (Math.Min(meanKw, limitKw), meter.Window);
        }
        return (anyMomentKw, meanKw, window);
    }
}
