using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// Splits the variance of logarithms into a part that a day shares and a part for each run, after taking out a mean for
/// each group. This is Henderson's method III, which is unbiased however unevenly the runs fall on days and groups.
/// </summary>
/// <param name="DayVariance">The variance of the day's term. An estimate can fall below 0.</param>
/// <param name="RunVariance">The variance of a run's own term.</param>
/// <param name="GroupMeans">The mean of each group.</param>
internal sealed record VarianceSplit(
    double DayVariance,
    double RunVariance,
    IReadOnlyDictionary<int, double> GroupMeans
)
{
    private const int MostSweeps = 200;
    private const int JackknifeParts = 20;

    public double Sd => Math.Sqrt(Math.Max(0, DayVariance) + RunVariance);

    public Spread Spread => new(Cv(RunVariance), Cv(DayVariance));

    /// <summary>The coefficient of variation of a lognormal factor, from the variance of its logarithm.</summary>
    public static double Cv(double logVariance) => Math.Sqrt(Math.Exp(Math.Max(0, logVariance)) - 1);

    /// <summary>
    /// Null if the two parts cannot be told apart: there is one day, or one run to each day or group.
    /// </summary>
    public static VarianceSplit? Of(IReadOnlyList<LogSample> samples)
    {
        if (samples.Count == 0)
            return null;
        var (dayEffects, groupEffects) = (
            new double[samples.Max(s => s.Day) + 1],
            new double[samples.Max(s => s.Group) + 1]
        );
        double Squares() => samples.Sum(s => Math.Pow(s.Value - dayEffects[s.Day] - groupEffects[s.Group], 2));
        Average(samples, groupEffects, s => s.Group, s => s.Value);
        var means = samples.Select(s => s.Group).Distinct().ToDictionary(group => group, group => groupEffects[group]);
        var withoutDays = Squares();

        var withDays = withoutDays;
        for (var (sweep, gain) = (0, double.MaxValue); sweep < MostSweeps && gain > 1e-9 * withoutDays; sweep++)
        {
            Average(samples, dayEffects, s => s.Day, s => s.Value - groupEffects[s.Group]);
            Average(samples, groupEffects, s => s.Group, s => s.Value - dayEffects[s.Day]);
            var squares = Squares();
            (gain, withDays) = (withDays - squares, squares);
        }

        var dayFreedom = DayFreedom(samples, dayEffects.Length, groupEffects.Length);
        var runFreedom = samples.Count - means.Count - dayFreedom;
        if (dayFreedom < 1 || runFreedom < 1)
            return null;
        var run = withDays / runFreedom;
        var runsPerDay =
            samples.Count
            - samples
                .GroupBy(s => s.Group)
                .Sum(g => g.CountBy(s => s.Day).Sum(day => Math.Pow(day.Value, 2)) / g.Count());
        return new VarianceSplit((withoutDays - withDays - dayFreedom * run) / runsPerDay, run, means);
    }

    /// <summary>
    /// The two coefficients of variation, with 95% intervals from leaving out days in turn (the jackknife).
    /// </summary>
    public (Figure Run, Figure Day) Intervals(IReadOnlyList<LogSample> samples)
    {
        var parts = Folds
            .Split(samples, s => s.Day, JackknifeParts)
            .Select(fold => Of(fold.Seen))
            .OfType<VarianceSplit>()
            .ToList();
        Figure Interval(Func<VarianceSplit, double> variance)
        {
            if (parts.Count < 2)
                return new Figure(Cv(variance(this)), 0, double.PositiveInfinity);
            var mean = parts.Average(variance);
            var error = Math.Sqrt((parts.Count - 1.0) * parts.Average(part => Math.Pow(variance(part) - mean, 2)));
            var margin = StudentT.InvCDF(0, 1, parts.Count - 1, 0.975) * error;
            return new Figure(Cv(variance(this)), Cv(variance(this) - margin), Cv(variance(this) + margin));
        }

        return (Interval(split => split.RunVariance), Interval(split => split.DayVariance));
    }

    private static void Average(
        IReadOnlyList<LogSample> samples,
        double[] means,
        Func<LogSample, int> key,
        Func<LogSample, double> value
    )
    {
        var counts = new int[means.Length];
        Array.Clear(means);
        foreach (var sample in samples)
            means[key(sample)] += (value(sample) - means[key(sample)]) / ++counts[key(sample)];
    }

    /// <summary>The number of days, less one for each set of days that shares no group with the others.</summary>
    private static int DayFreedom(IReadOnlyList<LogSample> samples, int days, int groups)
    {
        var (parents, firstDay, joins) = (Enumerable.Range(0, days).ToArray(), new int?[groups], 0);
        int Root(int day)
        {
            while (parents[day] != day)
                day = parents[day] = parents[parents[day]];
            return day;
        }

        foreach (var sample in samples)
        {
            var (a, b) = (Root(firstDay[sample.Group] ??= sample.Day), Root(sample.Day));
            if (a != b)
                (parents[b], joins) = (a, joins + 1);
        }

        return joins;
    }
}
