namespace SimOpt.Simulation.Statistics;

/// <summary>
/// Counts values in a tally, each rounded up to the next of evenly spaced marks. The last mark also takes all beyond
/// it.
/// </summary>
internal sealed class Histogram(TallyLayout layout, double first, double step, int marks)
{
    /// <summary>A value that rounding has put just above a mark stays on it.</summary>
    private const double Slack = 1e-6;

    private readonly int index = layout.Histogram();
    private readonly int maximum = layout.Maximum();

    public void Add(Tally tally, double value, double weight = 1)
    {
        var mark = (int)Math.Clamp(Math.Ceiling((value - first) / step - Slack), 0, marks - 1);
        tally.AddToHistogram(index, mark, weight);
        tally.Raise(maximum, value);
    }

    public Distribution Read(Tally tally)
    {
        // An empty mark closes the list, unless values have reached the last one, which takes all beyond it.
        var used = tally.Histogram(index);
        var weights = new double[Math.Min(marks, used.Length + 1)];
        used.CopyTo(weights);
        return new Distribution(first, step, weights, tally.Maximum(maximum));
    }
}
