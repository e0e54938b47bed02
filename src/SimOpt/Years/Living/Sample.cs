using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>Independent observations of one quantity, whose mean gets the simulator's kind of interval.</summary>
internal sealed class Sample(MeasureKind kind, bool varies)
{
    private RatioSums sums;

    public Figure Figure
    {
        get
        {
            var figure = Intervals.Of(new Measure(0, kind, IsRatio: true, varies, Column: -1), sums);
            return varies ? figure : new Figure(figure.Mean, figure.Mean, figure.Mean);
        }
    }

    public bool IsEmpty => sums.Count == 0;

    public static Figure Mean(IEnumerable<double> values, MeasureKind kind, bool varies)
    {
        var sample = new Sample(kind, varies);
        foreach (var value in values)
            sample.Add(value);
        return sample.Figure;
    }

    /// <summary>
    /// The value that a share of some values do not pass. Its interval runs between the ranks that a binomial count
    /// allows, and ends at the least or the greatest value if there are too few.
    /// </summary>
    public static Figure Quantile(IEnumerable<double> values, double share, bool varies)
    {
        var sorted = values.Order().ToList();
        var rank = share * sorted.Count;
        var reach = varies ? Confidence.Z * Math.Sqrt(rank * (1 - share)) : 0;
        double At(double place) => sorted[Math.Clamp((int)Math.Ceiling(place) - 1, 0, sorted.Count - 1)];
        return new Figure(At(rank), At(rank - reach), At(rank + reach));
    }

    /// <param name="value">An amount, or a count of events.</param>
    /// <param name="weight">For a count, the events that it is out of.</param>
    public void Add(double value, double weight = 1) => sums.Observe(value, weight);
}
