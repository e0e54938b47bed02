namespace SimOpt;

/// <summary>The chargers in use and the power drawn at a site, from a time of day until the next entry.</summary>
internal readonly record struct SiteLoad(ClockTime From, int Chargers, double Kw)
{
    /// <summary>The load through one day, from midnight, with all the charges folded onto it.</summary>
    public static List<SiteLoad> Profile(IEnumerable<Activity> charges)
    {
        var changes = new SortedDictionary<int, (int Chargers, double Kw)> { [0] = default };
        void Change(int second, int chargers, double kw)
        {
            var before = changes.GetValueOrDefault(second);
            changes[second] = (before.Chargers + chargers, before.Kw + kw);
        }

        foreach (var charge in charges.Where(c => c.Seconds > 0))
        {
            var kw = charge.EnergyKwh / charge.Hours;
            var start = ClockTime.WithinDay(charge.Start.Seconds);
            for (var end = start + charge.Seconds; end > 0; (start, end) = (0, end - ClockTime.SecondsPerDay))
            {
                Change(start, 1, kw);
                if (end < ClockTime.SecondsPerDay)
                    Change(end, -1, -kw);
            }
        }

        var profile = new List<SiteLoad>(changes.Count);
        var load = default(SiteLoad);
        foreach (var (second, change) in changes)
            profile.Add(
                load = new SiteLoad(new ClockTime(second), load.Chargers + change.Chargers, load.Kw + change.Kw)
            );
        return profile;
    }
}
