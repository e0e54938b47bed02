using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// Compares a metric with what the model would have given for a record like the measured one. It makes as many
/// simulated records as there are simulated days, and in each of them every measured day is played by another of those.
/// </summary>
internal sealed class MetricComparer
{
    /// <summary>Where chance can hide this many tolerances, closeness may be luck.</summary>
    private const double MostChanceInTolerances = 2;

    private const double FalseAlarmShare = 0.05;

    private readonly int simulatedDays;
    private readonly CancellationToken cancellation;

    /// <summary>
    /// For each measured day, the simulated day that plays it in the first record. The next record has the next.
    /// </summary>
    private readonly Dictionary<int, int> firstStandIn;

    public MetricComparer(IEnumerable<int> measuredDays, int simulatedDays, int seed, CancellationToken cancellation)
    {
        (this.simulatedDays, this.cancellation) = (simulatedDays, cancellation);
        int[] shuffled = [.. Enumerable.Range(0, simulatedDays)];
        new Random(seed).Shuffle(shuffled);
        firstStandIn = measuredDays
            .Distinct()
            .Index()
            .ToDictionary(day => day.Item, day => shuffled[day.Index % simulatedDays]);
    }

    /// <summary>The figure for all trips, then those by line and by hour; none if there are no pairs.</summary>
    public List<ValidatedFigure> Compare(ValidationMetric metric, IEnumerable<Pairing> pairs)
    {
        var slices = new Dictionary<(string? Line, int? Hour), SliceTally>();
        var byRecord = new RecordScores(simulatedDays);
        foreach (var pair in pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            var score = metric.Score(pair);
            var expected = ScoreRecords(pair, score, byRecord);
            foreach (var key in SlicesOf(pair.Trip, metric))
            {
                if (!slices.TryGetValue(key, out var slice))
                    slices[key] = slice = new SliceTally(simulatedDays);
                slice.Add(pair.Trip.Cluster, score(pair.Observed), expected, byRecord);
            }
        }

        var figures = slices.Select(slice => new ValidatedFigure
        {
            Metric = metric.Key,
            Line = slice.Key.Line,
            Hour = slice.Key.Hour,
            Count = slice.Value.Count,
            Observed = slice.Value.Observed(metric),
            Predicted = slice.Value.Predicted(),
        });
        return
        [
            .. figures
                .Select(figure =>
                    figure with
                    {
                        Agreement = Judge(figure, metric, figure.IsOverall ? 1 : slices.Count - 1),
                    }
                )
                .OrderBy(figure => (figure.Hour, figure.Line?.Length))
                .ThenBy(figure => figure.Line, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<(string? Line, int? Hour)> SlicesOf(MatchedTrip trip, ValidationMetric metric)
    {
        yield return (null, null);

        // One value in twenty is in a tail, which is too few to divide further.
        if (metric.IsTail)
            yield break;
        if (trip.Line is not null)
            yield return (trip.Line, null);
        yield return (null, trip.Hour);
    }

    /// <summary>
    /// Each side's interval is an estimate of the same sampling noise, so the wider one is taken for what chance can
    /// do. It is widened by Bonferroni's rule, so that many lines and hours raise no more false alarms than one figure.
    /// </summary>
    private static Agreement Judge(ValidatedFigure figure, ValidationMetric metric, int figuresJudged)
    {
        var (lower, upper) =
            figure.Observed.Mean < figure.Predicted.Mean
                ? (figure.Observed, figure.Predicted)
                : (figure.Predicted, figure.Observed);
        var gap = upper.Mean - lower.Mean;
        var chance = Math.Max(lower.High - lower.Mean, upper.Mean - upper.Low);
        var tolerance = metric.Tolerance(figure.Observed.Mean);
        if (gap <= tolerance)
            return chance <= MostChanceInTolerances * tolerance ? Agreement.Agrees : Agreement.Unclear;

        var widening = Normal.InvCDF(0, 1, 1 - FalseAlarmShare / 2 / figuresJudged) / Confidence.Z;
        return gap > widening * chance ? Agreement.Differs : Agreement.Unclear;
    }

    /// <summary>Writes a pair's score in each simulated record, and returns their mean.</summary>
    private double ScoreRecords(Pairing pair, Func<double, double> score, RecordScores byRecord)
    {
        var (values, day) = (pair.Forecast.ByDay, firstStandIn[pair.Trip.Observed.Day]);
        var (total, count) = (0.0, 0.0);
        for (var record = 0; record < simulatedDays; record++)
        {
            var isCancelled = float.IsNaN(values[day]);
            total += byRecord.Totals[record] = isCancelled ? 0 : score(pair.Scale * values[day]);
            count += byRecord.Counts[record] = isCancelled ? 0 : 1;
            day = day + 1 < simulatedDays ? day + 1 : 0;
        }

        return total / count;
    }
}
