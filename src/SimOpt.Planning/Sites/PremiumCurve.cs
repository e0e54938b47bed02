using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>
/// What a kWh costs at a site beyond the base price through a repeating day, summed to price a stretch at once.
/// </summary>
internal sealed class PremiumCurve
{
    /// <summary>Mean premiums closer than this are equal.</summary>
    public const double SamePrice = 1e-9;

    private readonly int[] edges;
    private readonly double[] premiums;

    /// <summary>The premium summed over the seconds from midnight to each edge.</summary>
    private readonly double[] sums;

    /// <param name="edges">The times of day at which the premium may change, from 0 to a whole day.</param>
    /// <param name="premiumAt">The premium from an edge on.</param>
    public PremiumCurve(int[] edges, Func<int, double> premiumAt)
    {
        this.edges = edges;
        premiums = Array.ConvertAll(edges[..^1], edge => premiumAt(edge));
        sums = new double[edges.Length];
        for (var step = 0; step < premiums.Length; step++)
            sums[step + 1] = sums[step] + premiums[step] * (edges[step + 1] - edges[step]);
    }

    /// <summary>The mean between two different moments.</summary>
    public double Mean(int from, int to)
    {
        var start = ClockTime.WithinDay(from);
        var end = start + to - from;
        var step = StepAt(start);
        if (end <= edges[step + 1])
            return premiums[step];

        var (days, endOfLastDay) = Math.DivRem(end, Day);
        var sum = days * sums[^1] + SumUpTo(endOfLastDay, StepAt(endOfLastDay)) - SumUpTo(start, step);
        return Math.Max(0, sum) / (to - from);
    }

    /// <summary>
    /// The earliest of the cheapest starts for a charge of some seconds between two moments at most a day apart, and
    /// its mean. Such a charge starts or ends at one of those moments or at a change of price.
    /// </summary>
    public (int Start, double Premium) Cheapest(int from, int to, int seconds)
    {
        var best = (Start: from, Premium: Mean(from, from + seconds));
        foreach (var edge in edges.AsSpan(0, premiums.Length))
        {
            var change = from + ClockTime.WithinDay(edge - from);
            if (change >= to)
                continue;
            Consider(change - seconds);
            Consider(change);
        }

        Consider(to - seconds);
        return best;

        void Consider(int start)
        {
            if (start <= from || start + seconds > to)
                return;
            var premium = Mean(start, start + seconds);
            var saving = best.Premium - premium;
            if (saving > SamePrice || (saving > -SamePrice && start < best.Start))
                best = (start, premium);
        }
    }

    private double SumUpTo(int second, int step) => sums[step] + premiums[step] * (second - edges[step]);

    private int StepAt(int second)
    {
        var step = 0;
        while (edges[step + 1] <= second)
            step++;
        return step;
    }
}
