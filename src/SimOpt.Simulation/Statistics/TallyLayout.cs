namespace SimOpt.Simulation.Statistics;

/// <summary>
/// Everything that a simulation counts. Declare it all before the first day; the threads then share it.
/// </summary>
internal sealed class TallyLayout
{
    private readonly List<Measure> measures = [];
    private readonly List<Measure> metrics = [];
    private readonly List<string> names = [];

    /// <summary>Whether anything random bears on the measures declared from now on.</summary>
    public bool Varies { get; set; } = true;

    public IReadOnlyList<Measure> Measures => measures;

    /// <summary>The measures that have a name in the result and a column in the table of days.</summary>
    public IReadOnlyList<Measure> Metrics => metrics;

    public IReadOnlyList<string> MetricNames => names;

    public int CellCount { get; private set; }

    public int MaximumCount { get; private set; }

    public int HistogramCount { get; private set; }

    /// <summary>A total for each day; a metric if it has a name.</summary>
    public Measure PerDay(MeasureKind kind, string? name = null) => Declare(kind, isRatio: false, name);

    /// <summary>A total divided by a total weight; a metric if it has a name.</summary>
    public Measure Ratio(MeasureKind kind, string? name = null) => Declare(kind, isRatio: true, name);

    /// <summary>Reserves plain sums in <see cref="Tally.Cells"/>, and returns the first one's index.</summary>
    public int Cells(int count)
    {
        var first = CellCount;
        CellCount += count;
        return first;
    }

    /// <summary>Reserves a place for the greatest value seen.</summary>
    public int Maximum() => MaximumCount++;

    /// <summary>Reserves a histogram, whose counts take memory only as far as they reach.</summary>
    public int Histogram() => HistogramCount++;

    public Measure FindMetric(string name) => metrics[names.IndexOf(name)];

    private Measure Declare(MeasureKind kind, bool isRatio, string? name)
    {
        var measure = new Measure(measures.Count, kind, isRatio, Varies, name is null ? -1 : metrics.Count);
        measures.Add(measure);
        if (name is not null)
        {
            metrics.Add(measure);
            names.Add(name);
        }

        return measure;
    }
}
