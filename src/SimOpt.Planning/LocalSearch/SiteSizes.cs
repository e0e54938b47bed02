using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.LocalSearch;

/// <summary>
/// Draws the chargers and the peak that each site may have in one step. The placer sees them only as limits, so this is
/// how their prices come to bear on routes and on the lengths of charges.
/// </summary>
internal static class SiteSizes
{
    private static readonly LocalSearchTuning Tuning = LocalSearchTuning.Default;

    /// <summary>By place, the sizes that a schedule pays for already, with some of them drawn afresh.</summary>
    public static (int Chargers, double Kw)[] Draw(Schedule schedule, Random random) =>
        Array.ConvertAll(schedule.Instance.Sites, site =>
        {
            var chargers = site.PerCharger > 0 ? schedule.Chargers[site.Place] : site.MaxChargers;
            var kw = site.PerPeakKw > 0 ? schedule.PeakKw[site.Place] + Epsilon.Kw : site.GridKw;
            if (site.CanCharge && site.PerCharger > 0 && random.Chance(Tuning.ResizeChance))
                chargers += random.Toss() ? 1 : -1;
            if (site.CanCharge && site.PerPeakKw > 0 && random.Chance(Tuning.ResizeChance))
                kw = DrawPeak(site, kw, random);
            return (
                Math.Clamp(chargers, site.MinChargers, site.MaxChargers),
                Math.Min(Math.Max(kw, Tuning.TrickleKw), site.GridKw)
            );
        });

    private static double DrawPeak(SiteModel site, double kw, Random random)
    {
        var least = Tuning.LeastPeakShare * site.PowerKw;
        if (kw > least && random.Toss())
            return kw * Math.Exp(random.Signed(Tuning.PeakChange));
        return random.Next(4) == 0 ? 0 : random.LogUniform((least, site.FullPowerVehicles * site.PowerKw));
    }
}
