using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>
/// Factors on the mean run time by line and hour. Each term is fitted to what the earlier ones leave, and each factor
/// is drawn towards 1 as far as its runs are too few to show it (empirical Bayes).
/// </summary>
internal sealed class RunTimeFactors
{
    private readonly IReadOnlyList<BiasTerm> terms;
    private readonly Dictionary<(string? Line, int? Hour), double> logFactors = [];

    public RunTimeFactors(IReadOnlyList<RunSample> runs, IReadOnlyList<BiasTerm> terms)
    {
        this.terms = terms;
        foreach (var term in terms)
        {
            var cells = runs.Where(run => term.CellOf(run) is not null)
                .GroupBy(run => term.CellOf(run)!.Value, Residual)
                .ToDictionary(cell => cell.Key, cell => cell.ToList());
            AddShrunkenMeans(cells);
        }
    }

    /// <summary>The factors, those of the first term first. A missing line or hour stands for any.</summary>
    public IEnumerable<(string? Line, int? Hour, double Factor)> All =>
        logFactors
            .Select(cell => (cell.Key.Line, cell.Key.Hour, Factor: Math.Exp(cell.Value)))
            .OrderBy(cell => (cell.Hour is not null, cell.Line is not null))
            .ThenBy(cell => cell.Line, StringComparer.Ordinal)
            .ThenBy(cell => cell.Hour);

    /// <summary>The logarithm of a run's ratio, after its factors are taken out.</summary>
    public double Residual(RunSample run)
    {
        var residual = Math.Log(run.Ratio);
        foreach (var term in terms)
        {
            if (term.CellOf(run) is { } cell)
                residual -= logFactors.GetValueOrDefault(cell);
        }

        return residual;
    }

    /// <summary>
    /// A one-way analysis of variance tells how much of a cell's mean is real and how much is chance.
    /// </summary>
    private void AddShrunkenMeans(Dictionary<(string? Line, int? Hour), List<double>> cells)
    {
        double runs = cells.Values.Sum(cell => cell.Count);
        if (cells.Count < 2 || runs == cells.Count)
            return;

        var overall = cells.Values.Sum(cell => cell.Sum()) / runs;
        var within = cells.Values.Sum(cell => cell.Count * cell.PopulationVariance()) / (runs - cells.Count);
        var between = cells.Values.Sum(cell => cell.Count * Math.Pow(cell.Average() - overall, 2)) / (cells.Count - 1);
        var usualSize = (runs - cells.Values.Sum(cell => Math.Pow(cell.Count, 2)) / runs) / (cells.Count - 1);
        var realVariance = (between - within) / usualSize;
        if (realVariance <= 0)
            return;

        foreach (var (key, cell) in cells)
        {
            var realShare = realVariance / (realVariance + within / cell.Count);
            logFactors[key] = realShare * (cell.Average() - overall);
        }
    }
}
