namespace SimOpt;

/// <summary>Prices the peaks of a site's draw from the grid.</summary>
internal static class DemandCost
{
    /// <summary>All the site's demand charges for a day's load, as <see cref="SiteLoad.OnGrid"/> gives it.</summary>
    public static double Of(Site site, IReadOnlyList<SiteLoad> load) =>
        site.PricedPeaks.Sum(peak => peak.PerKwDay * PeakKw(site, load, peak));

    /// <summary>The highest reading of the site's meter that a demand charge prices.</summary>
    public static double PeakKw(Site site, IReadOnlyList<SiteLoad> load, DemandCharge peak)
    {
        var readings = site.DemandWindowMinutes > 0 ? WindowMeans(load, site.DemandWindowSeconds) : Stretches(load);
        return readings.Where(reading => peak.Meets(reading.Span)).Max(reading => reading.Kw);
    }

    private static IEnumerable<(ClockSpan Span, double Kw)> Stretches(IReadOnlyList<SiteLoad> load)
    {
        for (var i = 0; i < load.Count; i++)
        {
            var until = i + 1 < load.Count ? load[i + 1].From : new ClockTime(ClockTime.SecondsPerDay);
            yield return (new ClockSpan(load[i].From, until), load[i].Kw);
        }
    }

    private static IEnumerable<(ClockSpan Span, double Kw)> WindowMeans(IReadOnlyList<SiteLoad> load, int windowSeconds)
    {
        var kw = new DailyProfile(load.Select(step => new DailyStep(step.From, step.Kw)));
        for (var start = 0; start < ClockTime.SecondsPerDay; start += windowSeconds)
        {
            var end = start + windowSeconds;
            yield return (new ClockSpan(new ClockTime(start), new ClockTime(end)), kw.Mean(start, end));
        }
    }
}
