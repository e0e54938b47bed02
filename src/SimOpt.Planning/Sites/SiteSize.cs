namespace SimOpt.Planning.Sites;

/// <summary>How much of a site the bookings may use.</summary>
/// <param name="Chargers">The chargers.</param>
/// <param name="PeaksKw">The highest reading of each of the site's meters.</param>
internal sealed record SiteSize(int Chargers, double[] PeaksKw)
{
    /// <summary>All that a site may have.</summary>
    public static SiteSize Largest(SiteModel site) =>
        new(site.MaxChargers, Array.ConvertAll(site.Meters, _ => site.GridKw));

    /// <summary>The largest size that costs no more than this one, and that the site may have.</summary>
    public SiteSize AtSameCost(SiteModel site)
    {
        double Paid(PeakMeter meter, double kw) => meter.PerKw > 0 ? Math.Min(site.GridKw, kw) : site.GridKw;

        return new SiteSize(site.ChargersPaidWith(Chargers), [.. site.Meters.Zip(PeaksKw, Paid)]);
    }

    public double PeakCost(SiteModel site)
    {
        double cost = 0;
        for (var meter = 0; meter < PeaksKw.Length; meter++)
            cost += site.Meters[meter].PerKw * PeaksKw[meter];
        return cost;
    }

    /// <summary>What it costs for a day.</summary>
    public double Cost(SiteModel site) => site.ChargerCost(Chargers) + PeakCost(site);

    public bool IsAnywhereBelow(SiteSize other) =>
        Chargers < other.Chargers || PeaksKw.Zip(other.PeaksKw).Any(peak => peak.First < peak.Second);
}
