using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.LocalSearch;

/// <summary>
/// Draws the chargers and the peaks that each site may have in one step. The placer sees them only as limits, so this
/// is how their prices come to bear on routes and on the lengths of charges.
/// </summary>
internal static class SiteSizes
{
    private static readonly LocalSearchTuning Tuning = LocalSearchTuning.Default;

    /// <summary>By place, the sizes that a schedule pays for already, with some of them drawn afresh.</summary>
    public static SiteSize[] Draw(Schedule schedule, Random random) =>
        Array.ConvertAll(schedule.Instance.Sites, site => Draw(site, schedule.Sizes[site.Place], random));

    private static SiteSize Draw(SiteModel site, SiteSize current, Random random)
    {
        var chargers = current.Chargers;
        if (site.CanCharge && site.PaysForChargers && random.Chance(Tuning.ResizeChance))
        {
            // Only closing a site saves its own price.
            var fewer = site.PerSite > 0 && random.Toss() ? 0 : chargers - 1;
            chargers = Math.Clamp(random.Toss() ? chargers + 1 : fewer, site.MinChargers, site.MaxChargers);
        }

        double Peak(PeakMeter meter, double currentKw)
        {
            var kw = currentKw + Epsilon.Kw;
            var isRedrawn = meter.PerKw > 0 && random.Chance(Tuning.ResizeChance);
            return Math.Max(isRedrawn ? DrawPeak(site, kw, random) : kw, Tuning.TrickleKw);
        }

        return new SiteSize(chargers, [.. site.Meters.Zip(current.PeaksKw, Peak)]).AtSameCost(site);
    }

    private static double DrawPeak(SiteModel site, double kw, Random random)
    {
        var least = Tuning.LeastPeakShare * site.PowerKw;
        if (kw > least && random.Toss())
            return kw * Math.Exp(random.Signed(Tuning.PeakChange));
        return random.Next(4) == 0 ? 0 : random.LogUniform((least, site.FullPowerVehicles * site.PowerKw));
    }
}
