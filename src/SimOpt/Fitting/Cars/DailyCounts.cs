using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>The cars of each day: how far they vary beyond chance, and whether they drift.</summary>
/// <param name="Counts">The number of cars on each day watched, in order.</param>
internal sealed record DailyCounts(double[] Counts)
{
    private const int DaysInWeek = 7;

    /// <summary>A finding needs odds of chance below this.</summary>
    private const double Significance = 0.05;

    /// <summary>A change of a smaller share of the mean is no drift worth a warning.</summary>
    private const double LeastDrift = 0.1;

    public double Mean => Counts.Average();

    /// <summary>The coefficient of variation of the day's factor on a Poisson count.</summary>
    public Figure DayCv
    {
        get
        {
            var repeats = Folds
                .Split([.. Counts.Index()], day => day.Index, Jackknife.Parts)
                .Select(fold => FactorVariance([.. fold.Seen.Select(day => day.Item)]));
            return Jackknife
                .Interval(FactorVariance(Counts), [.. repeats])
                .Map(variance => Math.Sqrt(Math.Max(0, variance)));
        }
    }

    /// <summary>Whether the counts vary more than Poisson counts do by chance (Fisher's dispersion test).</summary>
    public bool DaysDiffer =>
        Counts.Length > 1
        && Mean > 0
        && ChiSquared.CDF(Counts.Length - 1, (Counts.Length - 1) * Counts.Variance() / Mean) > 1 - Significance;

    /// <summary>The mean of the first third of the days; NaN if there are under three.</summary>
    public double EarlyMean => Early.Mean();

    public double LateMean => Late.Mean();

    /// <summary>
    /// Whether the first and the last third differ by enough to matter, and beyond chance (Student's test).
    /// </summary>
    public bool Drifts
    {
        get
        {
            if (Third < 2)
                return false;
            var error = Math.Sqrt((Early.Variance() + Late.Variance()) / Third);
            var chance = StudentT.InvCDF(0, 1, 2 * (Third - 1), 1 - Significance / 2) * error;
            return Math.Abs(LateMean - EarlyMean) > Math.Max(chance, LeastDrift * Mean);
        }
    }

    /// <summary>A third of the days, in whole weeks if it can be, so that weekends weigh alike at both ends.</summary>
    private int Third => Counts.Length / 3 is var days && days < DaysInWeek ? days : days - days % DaysInWeek;

    private double[] Early => Counts[..Third];

    private double[] Late => Counts[^Third..];

    /// <summary>A Poisson count with mean m and a factor of variance v has the variance m + v m².</summary>
    private static double FactorVariance(double[] counts)
    {
        var (mean, variance) = counts.MeanVariance();
        return counts.Length > 1 && mean > 0 ? (variance - mean) / (mean * mean) : 0;
    }
}
