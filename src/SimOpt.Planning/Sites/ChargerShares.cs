using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>
/// The share of a charger that a vehicle standing at a site can count on at each time of day. It is 0 in the cars'
/// windows, and falls wherever the vehicles want more than the chargers or the grid give. That lets each vehicle be
/// judged without the others.
/// </summary>
internal sealed class ChargerShares
{
    private const int Step = 300,
        Steps = Timetable.Day / Step;
    private const double LeastShare = 0.02;

    private readonly double[] capacity;
    private readonly double[][] open,
        shares,
        sums,
        loads;

    public ChargerShares(Instance instance)
    {
        var stations = instance.Sites;
        capacity = Array.ConvertAll(stations, site =>
            site.CanCharge ? Math.Min(site.MaxChargers, site.GridKw / site.PowerKw) : 0
        );
        open = Array.ConvertAll(stations, station =>
            Enumerable
                .Range(0, Steps)
                .Select(step => station.OpenSeconds(step * Step, (step + 1) * Step) / (double)Step)
                .ToArray()
        );
        shares = Array.ConvertAll(open, site => site.ToArray());
        (sums, loads) = (
            Array.ConvertAll(stations, _ => new double[Steps + 1]),
            Array.ConvertAll(stations, _ => new double[Steps])
        );
        Rebalance();
    }

    /// <summary>The seconds at full power that a stay is worth.</summary>
    public double Seconds(SiteModel station, int from, int to) => UpTo(station.Place, to) - UpTo(station.Place, from);

    /// <summary>Notes that a vehicle uses a part of what a stay is worth.</summary>
    public void Use(SiteModel station, int from, int to, double part)
    {
        for (int until; from < to; from = until)
        {
            var within = ClockTime.WithinDay(from);
            until = Math.Min(to, from + Step - within % Step);
            loads[station.Place][within / Step] += part * shares[station.Place][within / Step] * (until - from) / Step;
        }
    }

    /// <summary>
    /// Moves the shares part of the way to where the use that was noted would just fit, and forgets that use.
    /// </summary>
    public void Rebalance()
    {
        for (var site = 0; site < shares.Length; site++)
        {
            for (var step = 0; step < Steps; step++)
            {
                var factor =
                    loads[site][step] > 0 ? Math.Sqrt(capacity[site] * open[site][step] / loads[site][step]) : 2;
                shares[site][step] = Math.Clamp(
                    shares[site][step] * factor,
                    LeastShare * open[site][step],
                    open[site][step]
                );
                sums[site][step + 1] = sums[site][step] + Step * shares[site][step];
            }

            Array.Clear(loads[site]);
        }
    }

    private double UpTo(int site, int second)
    {
        var within = ClockTime.WithinDay(second);
        return (second - within) / Timetable.Day * sums[site][Steps]
            + sums[site][within / Step]
            + within % Step * shares[site][within / Step];
    }
}
