using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>
/// The sites seen in the mean: the share of a charger that a vehicle can count on at each time of day. It is 0 in the
/// cars' windows, and falls wherever the vehicles want more than the chargers or the grid give. That lets each vehicle
/// be judged without the others.
/// </summary>
internal sealed class ChargerShares
{
    private const int StepSeconds = 300;
    private const int Steps = Timetable.Day / StepSeconds;

    /// <summary>A share never falls below this, so that it can recover.</summary>
    private const double LeastShare = 0.02;

    /// <summary>The factor by which a share grows where nobody charged.</summary>
    private const double IdleGrowth = 2;

    private readonly SiteModel[] sites;

    // Each of these is by site, and then by step of the day.
    private readonly double[][] open;
    private readonly double[][] shares;
    private readonly double[][] secondsBefore;
    private readonly double[][] loads;

    public ChargerShares(SiteModel[] sites)
    {
        static double OpenShare(SiteModel site, int step) =>
            site.OpenSeconds(step * StepSeconds, (step + 1) * StepSeconds) / (double)StepSeconds;

        this.sites = sites;
        open = Array.ConvertAll(sites, site =>
            Enumerable.Range(0, Steps).Select(step => OpenShare(site, step)).ToArray()
        );
        shares = Array.ConvertAll(open, site => site.ToArray());
        secondsBefore = Array.ConvertAll(sites, _ => new double[Steps + 1]);
        loads = Array.ConvertAll(sites, _ => new double[Steps]);
        Rebalance();
    }

    /// <summary>The seconds at full power that a stay is worth.</summary>
    public double Seconds(SiteModel site, int from, int to) => UpTo(site.Place, to) - UpTo(site.Place, from);

    /// <summary>Notes that a vehicle uses a part of what a stay is worth.</summary>
    public void Use(SiteModel site, int from, int to, double part)
    {
        while (from < to)
        {
            var (step, into) = Math.DivRem(ClockTime.WithinDay(from), StepSeconds);
            var until = Math.Min(to, from + StepSeconds - into);
            loads[site.Place][step] += part * shares[site.Place][step] * (until - from) / StepSeconds;
            from = until;
        }
    }

    /// <summary>
    /// Moves the shares part of the way to where the use that was noted would just fit, and forgets that use.
    /// </summary>
    public void Rebalance()
    {
        for (var site = 0; site < sites.Length; site++)
        {
            for (var step = 0; step < Steps; step++)
            {
                var most = open[site][step];
                var load = loads[site][step];
                var factor = load > 0 ? Math.Sqrt(sites[site].FullPowerVehicles * most / load) : IdleGrowth;
                shares[site][step] = Math.Clamp(shares[site][step] * factor, LeastShare * most, most);
                secondsBefore[site][step + 1] = secondsBefore[site][step] + StepSeconds * shares[site][step];
            }
            Array.Clear(loads[site]);
        }
    }

    private double UpTo(int site, int second)
    {
        var within = ClockTime.WithinDay(second);
        var days = (second - within) / Timetable.Day;
        var (step, into) = Math.DivRem(within, StepSeconds);
        return days * secondsBefore[site][Steps] + secondsBefore[site][step] + into * shares[site][step];
    }
}
