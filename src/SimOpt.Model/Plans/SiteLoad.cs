namespace SimOpt;

/// <summary>The chargers in use and the power drawn at a site, from a time of day until the next entry.</summary>
internal readonly record struct SiteLoad(ClockTime From, int Chargers, double Kw)
{
    /// <summary>
    /// The load through one day, from midnight, with all the charges folded onto it. Power is on the batteries' side.
    /// </summary>
    public static List<SiteLoad> Profile(IEnumerable<Activity> charges) =>
        Fold(charges.Select(charge => (charge.Span, charge.EnergyKwh / charge.Hours)));

    /// <summary>The same load with power on the grid's side, where limits, prices and peaks apply.</summary>
    public static List<SiteLoad> OnGrid(Site site, IEnumerable<Activity> charges) =>
        Fold(charges.Select(charge => (charge.Span, site.BoughtKwh(charge.EnergyKwh) / charge.Hours)));

    /// <summary>
    /// The chargers that are not free: in use, or in the changeover after a plug-in. It gives no power.
    /// </summary>
    public static List<SiteLoad> Held(Site site, IEnumerable<ChargerStay> plugIns) =>
        Fold(
            plugIns.Select(plugIn =>
                (new ClockSpan(plugIn.Start, new ClockTime(plugIn.End.Seconds + site.ChangeoverSeconds)), 0.0)
            )
        );

    private static List<SiteLoad> Fold(IEnumerable<(ClockSpan Span, double Kw)> uses)
    {
        var changes = new SortedDictionary<int, (int Chargers, double Kw)> { [0] = default };
        void Change(int second, int chargers, double kw)
        {
            var before = changes.GetValueOrDefault(second);
            changes[second] = (before.Chargers + chargers, before.Kw + kw);
        }

        foreach (var (span, kw) in uses.Where(use => use.Span.From < use.Span.To))
        {
            var start = ClockTime.WithinDay(span.From.Seconds);
            var seconds = span.To.Seconds - span.From.Seconds;
            for (var end = start + seconds; end > 0; (start, end) = (0, end - ClockTime.SecondsPerDay))
            {
                Change(start, 1, kw);
                if (end < ClockTime.SecondsPerDay)
                    Change(end, -1, -kw);
            }
        }

        var profile = new List<SiteLoad>(changes.Count);
        var load = default(SiteLoad);
        foreach (var (second, change) in changes)
        {
            load = new SiteLoad(new ClockTime(second), load.Chargers + change.Chargers, load.Kw + change.Kw);
            profile.Add(load);
        }

        return profile;
    }
}
