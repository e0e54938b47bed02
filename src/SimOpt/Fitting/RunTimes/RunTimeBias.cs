using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>
/// How mean run times differ from the timetable's: overall, and by line and hour where that predicts held-out runs
/// better.
/// </summary>
internal sealed class RunTimeBias
{
    /// <summary>A term pays if it takes this share off the held-out error, and by more than chance could.</summary>
    private const double LeastGain = 0.02;

    /// <summary>An error of the logarithms below this is the rounding of exact data.</summary>
    private const double Rounding = 1e-6;

    private readonly List<BiasTerm> terms = [];

    public RunTimeBias(IReadOnlyList<RunSample> runs, CancellationToken cancellation)
    {
        var best = HoldOut(runs, terms, cancellation);
        var errorOfOneMean = best.Error;
        Tried = Array.FindAll(BiasTerm.All, term => runs.Any(run => term.CellOf(run) is not null));
        foreach (var term in Tried)
        {
            var trial = HoldOut(runs, [.. terms, term], cancellation);
            if (!Pays(trial, best))
                continue;
            terms.Add(term);
            best = trial;
        }

        Gain = terms.Count > 0 ? 1 - best.Error / errorOfOneMean : 0;
        Residuals = best.Residuals;
        Factors = new RunTimeFactors(runs, terms);
        Mean = runs.Average(run => Math.Exp(Factors.Residual(run)));
    }

    /// <summary>The factor on all run times, for <see cref="Uncertainty.TravelTimeMean"/>.</summary>
    public double Mean { get; }

    public RunTimeFactors Factors { get; }

    /// <summary>The terms that pay.</summary>
    public IReadOnlyList<BiasTerm> Terms => terms;

    /// <summary>The terms for which the runs have lines or hours.</summary>
    public IReadOnlyList<BiasTerm> Tried { get; }

    /// <summary>The share that the factors take off the root-mean-square error on held-out runs.</summary>
    public double Gain { get; }

    /// <summary>
    /// For each run, the logarithm of its ratio without factors that were fitted to other runs. Factors that had seen
    /// it would hide some of the spread.
    /// </summary>
    public double[] Residuals { get; }

    private static bool Pays(Trial trial, Trial best)
    {
        var gains = best.Misses.Zip(trial.Misses, (before, after) => before * before - after * after).ToList();
        var chance = Confidence.Z * gains.StandardDeviation() / Math.Sqrt(gains.Count);
        return best.Error > Rounding && trial.Error <= (1 - LeastGain) * best.Error && gains.Average() > chance;
    }

    private static Trial HoldOut(IReadOnlyList<RunSample> runs, List<BiasTerm> terms, CancellationToken cancellation)
    {
        var trial = new Trial(new double[runs.Count], new double[runs.Count]);
        var places = Enumerable.Range(0, runs.Count).ToList();
        foreach (var (seenPlaces, heldOut) in Folds.Split(places, place => runs[place].Cluster, Folds.Usual))
        {
            cancellation.ThrowIfCancellationRequested();
            var seen = seenPlaces.ConvertAll(place => runs[place]);
            var factors = new RunTimeFactors(seen, terms);
            var usual = seen.Select(factors.Residual).DefaultIfEmpty().Average();
            foreach (var place in heldOut)
            {
                trial.Residuals[place] = factors.Residual(runs[place]);
                trial.Misses[place] = trial.Residuals[place] - usual;
            }
        }

        return trial;
    }

    /// <summary>
    /// Each run as some terms predict it from the other runs: without its factors, and without their mean too.
    /// </summary>
    private sealed record Trial(double[] Residuals, double[] Misses)
    {
        public double Error => Misses.RootMeanSquare();
    }
}
