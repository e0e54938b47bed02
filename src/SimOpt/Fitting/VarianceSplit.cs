using MathNet.Numerics.Statistics;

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

    /// <summary>Whether the day's term was measured, and is not just taken as 0.</summary>
    public bool KnowsDays { get; private init; } = true;

    public double Sd => Math.Sqrt(Math.Max(0, DayVariance) + RunVariance);

    public Spread Spread => new(Cv(RunVariance), Cv(DayVariance));

    /// <summary>The coefficient of variation of a lognormal factor, from the variance of its logarithm.</summary>
    public static double Cv(double logVariance) => Math.Sqrt(Math.Exp(Math.Max(0, logVariance)) - 1);

    /// <summary>
    /// Null if the two parts cannot be told apart: there is one day, or one run to each day or group.
    /// </summary>
    public static VarianceSplit? Of(IReadOnlyList<LogSample> samples, CancellationToken cancellation = default)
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
            cancellation.ThrowIfCancellationRequested();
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

    /// <summary>All the variance as each run's own, for runs of one group whose days cannot be told apart.</summary>
    public static VarianceSplit? WithoutDays(IReadOnlyList<LogSample> samples)
    {
        if (samples.Count < 2)
            return null;
        var (mean, variance) = samples.Select(sample => sample.Value).MeanVariance();
        return new VarianceSplit(0, variance, new Dictionary<int, double> { [0] = mean }) { KnowsDays = false };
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
