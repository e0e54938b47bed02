namespace SimOpt.Simulation.Statistics;

/// <summary>
/// The sums over some days of everything in a <see cref="TallyLayout"/>. Its size does not depend on the number of
/// days.
/// </summary>
internal sealed class Tally
{
    private const int BytesPerMeasure = 64;
    private const int UsualBytesPerHistogram = 1024;

    /// <summary>A histogram grows by so many marks at a time.</summary>
    private const int MarksInStep = 32;

    private readonly TallyLayout layout;
    private readonly bool[] isRatio;
    private readonly (double Value, double Weight)[] run;
    private readonly (double Value, double Weight)[] today;
    private readonly RatioSums[] sums;
    private readonly double[] maxima;
    private readonly double[][] histograms;
    private readonly List<SimulatedDay>? keptDays;
    private (double, double, double) worst;
    private int daysInRun;

    public Tally(TallyLayout layout, bool keepsDays)
    {
        this.layout = layout;
        isRatio = [.. layout.Measures.Select(measure => measure.IsRatio)];
        run = new (double, double)[isRatio.Length];
        today = new (double, double)[layout.Metrics.Count];
        sums = new RatioSums[isRatio.Length];
        maxima = new double[layout.MaximumCount];
        Cells = new double[layout.CellCount];
        histograms = new double[layout.HistogramCount][];
        Array.Fill(histograms, []);
        keptDays = keepsDays ? [] : null;
        Clear();
    }

    public double[] Cells { get; }

    /// <summary>About the memory that it takes once it is in use.</summary>
    public long Bytes =>
        (long)sums.Length * BytesPerMeasure
        + (long)histograms.Length * UsualBytesPerHistogram
        + Cells.LongLength * sizeof(double);

    /// <summary>The number of the day being counted, from 1.</summary>
    public int Day { get; private set; }

    public int Days { get; private set; }

    /// <summary>The runs of consecutive days, which are the independent observations.</summary>
    public int Runs { get; private set; }

    /// <summary>The first of the days with the highest <see cref="Rank"/>.</summary>
    public int WorstDay { get; private set; }

    public IReadOnlyList<SimulatedDay> KeptDays => keptDays ?? [];

    /// <summary>Adds to today's value of a measure, and for a ratio to its weight.</summary>
    public void Add(in Measure measure, double value, double weight = 1)
    {
        ref var sum = ref run[measure.Index];
        sum = (sum.Value + value, sum.Weight + weight);
        if (measure.Column >= 0)
            today[measure.Column] = (today[measure.Column].Value + value, today[measure.Column].Weight + weight);
    }

    public void AddToHistogram(int histogram, int mark, double weight)
    {
        ref var weights = ref histograms[histogram];
        if (mark >= weights.Length)
            Array.Resize(ref weights, (mark / MarksInStep + 1) * MarksInStep);
        weights[mark] += weight;
    }

    /// <summary>The weights at a histogram's marks, up to the last that has any.</summary>
    public ReadOnlySpan<double> Histogram(int histogram)
    {
        var weights = histograms[histogram].AsSpan();
        return weights[..(weights.LastIndexOfAnyExcept(0) + 1)];
    }

    public void Raise(int maximum, double value)
    {
        if (value > maxima[maximum])
            maxima[maximum] = value;
    }

    /// <summary>Says how bad today was; later figures break ties in earlier ones.</summary>
    public void Rank(double first, double second, double third) => KeepWorse(Day, (first, second, third));

    /// <summary>The greatest value raised; minus infinity if there was none.</summary>
    public double Maximum(int maximum) => maxima[maximum];

    public Figure Figure(in Measure measure) => Intervals.Of(measure, sums[measure.Index]);

    /// <summary>
    /// The standard deviation of a ratio from run to run, which is that between days if they are not consecutive.
    /// </summary>
    public double StandardDeviation(in Measure measure) =>
        Math.Sqrt(sums[measure.Index].VarianceOfMean * sums[measure.Index].Weight);

    /// <summary>The named measures, in the order of their declaration.</summary>
    public IReadOnlyDictionary<string, Figure> Metrics() =>
        new OrderedDictionary<string, Figure>(
            layout.MetricNames.Zip(layout.Metrics, (name, measure) => KeyValuePair.Create(name, Figure(measure)))
        );

    public void BeginDay(int day)
    {
        Day = day;
        Array.Clear(today);
    }

    public void EndDay(bool endsRun)
    {
        (Days, daysInRun) = (Days + 1, daysInRun + 1);
        keptDays?.Add(new SimulatedDay(Day, layout.MetricNames, TodaysValues()));
        if (!endsRun)
            return;
        for (var i = 0; i < run.Length; i++)
            sums[i].Observe(run[i].Value, isRatio[i] ? run[i].Weight : daysInRun);
        Array.Clear(run);
        (Runs, daysInRun) = (Runs + 1, 0);
    }

    /// <summary>Adds the days that follow this tally's.</summary>
    public void Add(Tally later)
    {
        for (var i = 0; i < sums.Length; i++)
            sums[i].Add(later.sums[i]);
        for (var i = 0; i < maxima.Length; i++)
            Raise(i, later.maxima[i]);
        for (var i = 0; i < Cells.Length; i++)
            Cells[i] += later.Cells[i];
        for (var i = 0; i < histograms.Length; i++)
        {
            var added = later.histograms[i];
            if (histograms[i].Length < added.Length)
                Array.Resize(ref histograms[i], added.Length);
            var weights = histograms[i];
            for (var mark = 0; mark < added.Length; mark++)
                weights[mark] += added[mark];
        }
        (Days, Runs) = (Days + later.Days, Runs + later.Runs);
        KeepWorse(later.WorstDay, later.worst);
    }

    public void ForgetKeptDays() => keptDays?.Clear();

    public void Clear()
    {
        Array.Clear(sums);
        Array.Clear(Cells);
        foreach (var weights in histograms)
            Array.Clear(weights);
        Array.Fill(maxima, double.NegativeInfinity);
        ForgetKeptDays();
        (Days, Runs, WorstDay, worst) = (0, 0, 1, (double.NegativeInfinity, 0, 0));
    }

    private void KeepWorse(int day, (double, double, double) rank)
    {
        if (rank.CompareTo(worst) > 0)
            (WorstDay, worst) = (day, rank);
    }

    private double[] TodaysValues()
    {
        var values = new double[today.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = layout.Metrics[i].IsRatio ? today[i].Value / today[i].Weight : today[i].Value;
        return values;
    }
}
