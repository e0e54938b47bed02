using MathNet.Numerics.Distributions;
using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>
/// The bias and the spread of measured run times, and how well they predict runs that they did not see.
/// </summary>
internal sealed class RunTimeModel
{
    /// <summary>The share of the runs that the band round the usual time should hold.</summary>
    public const double BandShare = 0.9;

    private const double Rounding = 1e-12;

    private RunTimeModel(
        IReadOnlyList<RunSample> runs,
        RunTimeBias? bias,
        List<LogSample> residuals,
        VarianceSplit split,
        CancellationToken cancellation
    )
    {
        (Runs, Bias, Residuals, Split) = (runs, bias, residuals, split);
        var clustered = runs.Zip(residuals, (run, residual) => (run.Cluster, Residual: residual)).ToList();
        IEnumerable<(VarianceSplit Fit, List<LogSample> HeldOut)> Refits(int parts)
        {
            foreach (var (seen, heldOut) in Folds.Split(clustered, run => run.Cluster, parts))
            {
                if (SplitOf(seen.ConvertAll(run => run.Residual), HasDayFactor, cancellation) is { } fit)
                    yield return (fit, heldOut.ConvertAll(run => run.Residual));
            }
        }

        var repeats = Refits(Jackknife.Parts).Select(refit => refit.Fit).ToList();
        Figure CvOf(Func<VarianceSplit, double> variance) =>
            Jackknife.Interval(variance(split), [.. repeats.Select(variance)]).Map(VarianceSplit.Cv);
        Cv = CvOf(each => each.RunVariance);
        DayCv = HasDayFactor ? CvOf(each => each.DayVariance) : null;
        if (bias is not null)
            MeanRatio = Clustered.Mean(runs.Select(run => (run.Cluster, run.Ratio)), MeasureKind.Amount);

        var misses = (
            from refit in Refits(Folds.Usual)
            from run in refit.HeldOut
            where refit.Fit.GroupMeans.ContainsKey(run.Group)
            select (Miss: run.Value - refit.Fit.GroupMeans[run.Group], refit.Fit.Sd)
        ).ToList();
        if (misses.Count == 0)
            return;
        var halfBand = Normal.InvCDF(0, 1, (1 + BandShare) / 2);
        HeldOutError = Folds.Error(misses.ConvertAll(run => (1.0, Math.Exp(run.Miss))));
        HeldOutInBand = misses.Average(run => Math.Abs(run.Miss) <= halfBand * run.Sd + Rounding ? 1 : 0);
    }

    public IReadOnlyList<RunSample> Runs { get; }

    /// <summary>Null if the runs are not measured against a timetable.</summary>
    public RunTimeBias? Bias { get; }

    /// <summary>The logarithm of each run's ratio, without its factors by line and hour.</summary>
    public List<LogSample> Residuals { get; }

    public VarianceSplit Split { get; }

    public Figure Cv { get; }

    /// <summary>Null if there is only one day.</summary>
    public Figure? DayCv { get; }

    /// <summary>The mean of measured over planned run time; null without a timetable.</summary>
    public Figure? MeanRatio { get; }

    public double? HeldOutError { get; }

    /// <summary>The share of held-out runs inside the band that should hold <see cref="BandShare"/>.</summary>
    public double? HeldOutInBand { get; }

    public int Days => Runs.DistinctBy(run => run.Day).Count();

    /// <summary>What it puts into a scenario, but for the factors by line and hour.</summary>
    public Uncertainty Uncertainty => new() { TravelTime = Split.Spread, TravelTimeMean = Bias?.Mean ?? 1 };

    private bool HasDayFactor => Split.KnowsDays;

    /// <summary>Fits the runs; null if their spread cannot be measured.</summary>
    /// <param name="runs">The runs.</param>
    /// <param name="againstTimetable">
    /// Whether their ratios are to planned times, so that a bias means something.
    /// </param>
    /// <param name="splitsDays">Whether to measure the factor that a day shares, which takes several days.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public static RunTimeModel? Fit(
        IReadOnlyList<RunSample> runs,
        bool againstTimetable,
        bool splitsDays,
        CancellationToken cancellation
    )
    {
        var bias = againstTimetable ? new RunTimeBias(runs, cancellation) : null;
        var logs = bias?.Residuals ?? runs.Select(run => Math.Log(run.Ratio));
        var residuals = runs.Zip(logs, (run, log) => new LogSample(log, run.Day, run.Group)).ToList();
        var split = SplitOf(residuals, splitsDays, cancellation);
        return split is null ? null : new RunTimeModel(runs, bias, residuals, split, cancellation);
    }

    private static VarianceSplit? SplitOf(List<LogSample> samples, bool splitsDays, CancellationToken cancellation) =>
        splitsDays ? VarianceSplit.Of(samples, cancellation) : VarianceSplit.WithoutDays(samples);
}
