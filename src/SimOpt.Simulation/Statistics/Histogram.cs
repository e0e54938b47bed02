namespace SimOpt.Simulation.Statistics;

/// <summary>
/// Counts values in a tally, each rounded up to the next of evenly spaced marks. The last mark also takes all beyond
/// it.
/// </summary>
internal sealed class Histogram(TallyLayout layout, double first, double step, int marks)
{
    /// <summary>A value that rounding has put just above a mark stays on it.</summary>
    private const double Slack = 1e-6;

    private readonly int cells = layout.Cells(marks);
    private readonly int maximum = layout.Maximum();

    public void Add(Tally tally, double value, double weight = 1)
    {
        tally.Cells[cells + (int)Math.Clamp(Math.Ceiling((value - first) / step - Slack), 0, marks - 1)] += weight;
        tally.Raise(maximum, value);
    }

    public Distribution Read(Tally tally) =>
        new(first, step, tally.Cells[cells..(cells + marks)], tally.Maximum(maximum));
}
