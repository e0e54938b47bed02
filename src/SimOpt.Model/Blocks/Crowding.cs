namespace SimOpt;

/// <summary>
/// Finds the limits that keep a block from charging beside the others: a site's chargers, or its grid limit. It adds
/// up the energy that each of them withholds while the vehicle stands there.
/// </summary>
internal sealed class Crowding(ScenarioIndex index, Plan plan)
{
    /// <summary>A limit is named if it withholds at least this share of what the tightest one does.</summary>
    private const double NotableShare = 0.25;

    private readonly ILookup<string, Activity> charges = plan.Charges();
    private readonly ILookup<string, ChargerStay> plugIns = plan.PlugIns();

    /// <summary>By site, the chargers that are held, changeovers included, and the power on the grid's side.</summary>
    private readonly Dictionary<string, (List<SiteLoad> Held, List<SiteLoad> Drawn)> profiles = [];

    /// <summary>
    /// The limits that bind in a part of a vehicle's day, the tightest first; none if none is seen to.
    /// </summary>
    public List<(BlockFaultKind Kind, Site Site)> Limits(Duty duty, ClockSpan within)
    {
        // A block makes no detour to a site that has nothing left for it.
        var limits = Limits(duty, Stands(duty), within);
        return limits.Count > 0 ? limits : Limits(duty, Detours(duty), within);
    }

    /// <summary>The energy that the other blocks withhold from a vehicle after its last drive.</summary>
    public double WithheldAtNightKwh(Duty duty, ClockSpan within) =>
        Stands(duty).TakeLast(1).SelectMany(stay => Withheld(duty, stay, within)).Sum(loss => loss.Kwh);

    private List<(BlockFaultKind Kind, Site Site)> Limits(Duty duty, IEnumerable<Stay> stays, ClockSpan within)
    {
        var withheld = stays
            .SelectMany(stay => Withheld(duty, stay, within))
            .GroupBy(loss => (loss.Kind, loss.Site), loss => loss.Kwh)
            .Select(limit => (Limit: limit.Key, Kwh: limit.Sum()))
            .Where(limit => limit.Kwh > Tolerance.Kwh)
            .OrderByDescending(limit => limit.Kwh)
            .ToList();
        return [.. withheld.Where(limit => limit.Kwh >= NotableShare * withheld[0].Kwh).Select(limit => limit.Limit)];
    }

    /// <summary>
    /// Where the vehicle is between one drive and the next, which after its last is the next day's first.
    /// </summary>
    private IEnumerable<Stay> Stands(Duty duty)
    {
        var drives = duty.Activities.Where(row => row.Kind != ActivityKind.Charge).ToList();
        var nextDay = duty.Activities[0].Start + TimeSpan.FromDays(1);
        foreach (var (drive, leaves) in drives.Zip(drives.Skip(1).Select(next => next.Start).Append(nextDay)))
        {
            if (index.Sites.TryGetValue(drive.To, out var site))
                yield return new Stay(site, drive.End, leaves);
        }
    }

    /// <summary>Where it could be between two trips.</summary>
    private IEnumerable<Stay> Detours(Duty duty)
    {
        double? Minutes(string from, string to) => from == to ? 0 : index.FindDeadhead(from, to)?.Minutes;
        foreach (var (before, after) in duty.Trips.Zip(duty.Trips.Skip(1)))
        {
            foreach (var site in index.Scenario.Sites)
            {
                if (Minutes(before.To, site.Id) is { } there && Minutes(site.Id, after.From) is { } back)
                    yield return new Stay(
                        site,
                        before.End + TimeSpan.FromMinutes(there),
                        after.Start + TimeSpan.FromMinutes(-back)
                    );
            }
        }
    }

    private IEnumerable<(BlockFaultKind Kind, Site Site, double Kwh)> Withheld(Duty duty, Stay stay, ClockSpan within)
    {
        var site = stay.Site;
        if (site.Chargers.Max == 0 || !site.Admits(index.Types[duty.Type]))
            yield break;
        var own = duty.Activities.Where(row => row.Kind == ActivityKind.Charge && row.From == site.Id).ToList();
        var until = Math.Min(stay.To.Seconds, within.To.Seconds);
        var now = Math.Max(stay.From.Seconds, within.From.Seconds);
        while (now < until)
        {
            var (load, lasts) = LoadAt(site, now);
            var seconds = Math.Min(lasts, until - now);
            var charge = own.Find(row => row.Start.Seconds <= now && now < row.End.Seconds);
            var (byChargersKw, byGridKw) = WithheldKw(site, load, charge);
            yield return (BlockFaultKind.Chargers, site, site.Efficiency * byChargersKw * seconds / 3600);
            yield return (BlockFaultKind.GridLimit, site, site.Efficiency * byGridKw * seconds / 3600);
            now += seconds;
        }
    }

    /// <summary>
    /// The power from the grid that a vehicle would have alone and lacks under a load, by the limit that is to blame.
    /// </summary>
    private static (double ByChargers, double ByGrid) WithheldKw(Site site, SiteLoad load, Activity? ownCharge)
    {
        var gridKw = site.GridLimitKw ?? double.PositiveInfinity;
        var chargerKw = site.BoughtKwh(site.PowerKw);
        var aloneKw = Math.Min(chargerKw, gridKw);
        var ownKw = ownCharge is null ? 0 : site.BoughtKwh(ownCharge.EnergyKwh) / ownCharge.Hours;
        var spareKw = Math.Max(0, gridKw - load.Kw);
        var beyondGridKw = Math.Max(0, aloneKw - ownKw - spareKw);
        if (ownCharge is not null)
            return (0, spareKw <= Tolerance.Kw ? beyondGridKw : 0);
        if (load.Chargers < site.Chargers.Max)
            return (0, beyondGridKw);

        // Chargers that the grid limit slows stay taken for longer, and one more would have nothing to give.
        var slowsChargers = gridKw < site.Chargers.Max * chargerKw - Tolerance.Kw;
        return (slowsChargers ? aloneKw - beyondGridKw : aloneKw, beyondGridKw);
    }

    /// <summary>All the vehicles' load at a second, and the seconds for which it stays so.</summary>
    private (SiteLoad Load, int Seconds) LoadAt(Site site, int second)
    {
        if (!profiles.TryGetValue(site.Id, out var profile))
            profiles[site.Id] = profile = (
                SiteLoad.Held(site, plugIns[site.Id]),
                SiteLoad.OnGrid(site, charges[site.Id])
            );

        var (held, heldLasts) = EntryAt(profile.Held, second);
        var (drawn, drawnLasts) = EntryAt(profile.Drawn, second);
        return (held with { Kw = drawn.Kw }, Math.Min(heldLasts, drawnLasts));
    }

    private static (SiteLoad Load, int Seconds) EntryAt(List<SiteLoad> profile, int second)
    {
        var time = new ClockTime(ClockTime.WithinDay(second));
        var found = profile.BinarySearch(new SiteLoad(time, 0, 0), ByTime);
        var step = found >= 0 ? found : ~found - 1;
        var end = step + 1 < profile.Count ? profile[step + 1].From.Seconds : ClockTime.SecondsPerDay;
        return (profile[step], end - time.Seconds);
    }

    private static Comparer<SiteLoad> ByTime { get; } = Comparer<SiteLoad>.Create((a, b) => a.From.CompareTo(b.From));

    private readonly record struct Stay(Site Site, ClockTime From, ClockTime To);
}
