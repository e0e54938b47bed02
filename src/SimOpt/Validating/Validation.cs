using SimOpt.Reports;
using SimOpt.Simulation;

namespace SimOpt;

/// <summary>A scenario's predictions beside a record of operations.</summary>
internal sealed class Validation
{
    /// <summary>The trips times the days that are kept in memory, at about 24 bytes each.</summary>
    private const int MostTripDaysKept = 10_000_000;

    /// <summary>
    /// The rows times the days that can still be compared in a moment, once it has been told to stop.
    /// </summary>
    private const int MostComparedWhenStopped = 1_000_000;

    /// <summary>Fewer simulated days give no 95th percentile.</summary>
    private const int LeastDays = 20;

    /// <summary>With fewer, a percentile is rough enough to show in the share of values over it.</summary>
    private const int AmpleDays = 500;

    /// <summary>A smaller share of cancelled trips leaves the comparison as it is.</summary>
    private const double NotableCancelledShare = 0.005;

    private Validation(
        Scenario scenario,
        Plan plan,
        MatchedRecord record,
        Dictionary<string, TripSamples> samples,
        int seed,
        CancellationToken cancellation
    )
    {
        (Scenario, Record, Seed) = (scenario, record, seed);
        SimulatedDays = samples.Values.First().Days;
        var pairings = new Pairings(scenario, plan, record.Trips, samples);
        var comparer = new MetricComparer(
            record.Trips.Select(trip => trip.Observed.Day),
            SimulatedDays,
            seed,
            cancellation
        );
        var metrics = ValidationMetric.All(scenario.Reliability.LateAfterMinutes);
        Figures = [.. metrics.SelectMany(metric => comparer.Compare(metric, pairings.Of(metric.Of)))];
        Metrics = Array.FindAll(metrics, metric => Figures.Exists(figure => figure.Metric == metric.Key));
        Calibrations =
        [
            .. Enum.GetValues<Measured>()
                .Select(kind => Calibration.From(kind, pairings.Of(kind), cancellation))
                .OfType<Calibration>(),
        ];
        Cautions = [.. record.Mismatches(plan), .. SimulationCautions(samples)];
    }

    public Scenario Scenario { get; }

    public MatchedRecord Record { get; }

    public int SimulatedDays { get; }

    public int Seed { get; }

    /// <summary>The metrics for which the record has measurements.</summary>
    public IReadOnlyList<ValidationMetric> Metrics { get; }

    public List<ValidatedFigure> Figures { get; }

    public IReadOnlyList<Calibration> Calibrations { get; }

    /// <summary>What weakens the comparison, as sentences.</summary>
    public IReadOnlyList<string> Cautions { get; }

    public static ValidationResult Run(Scenario scenario, Plan plan, MatchedRecord record, SimulationOptions options)
    {
        OptionsCheck.Require(
            options.Days >= LeastDays,
            Invariant($"The number of days is {options.Days}."),
            $"Give {LeastDays} or more, since percentiles are compared."
        );
        var tripIds = record.Trips.Select(trip => trip.Trip.Id).ToHashSet();
        var affordable = options with
        {
            Days = Math.Min(options.Days, Math.Max(LeastDays, MostTripDaysKept / tripIds.Count)),
        };

        // Where each trip's temperature is known, the weather is no longer uncertain.
        var simulated = record.HasTemperatures
            ? scenario with
            {
                Uncertainty = scenario.Uncertainty with { TemperatureSd = 0 },
            }
            : scenario;
        var samples = TripSampler.Sample(simulated, plan, affordable, tripIds);
        try
        {
            return new(new Validation(scenario, plan, record, samples, options.Seed, options.Cancellation));
        }
        catch (OperationCanceledException)
        {
            var days = Math.Min(samples.Values.First().Days, MostComparedWhenStopped / record.Trips.Count);
            if (days < LeastDays)
                throw;
            var first = samples.ToDictionary(trip => trip.Key, trip => trip.Value.First(days));
            return new(new Validation(scenario, plan, record, first, options.Seed, CancellationToken.None));
        }
    }

    public ValidatedFigure Overall(ValidationMetric metric) =>
        Figures.First(figure => figure.Metric == metric.Key && figure.IsOverall);

    /// <summary>A metric's figures by line, then by hour.</summary>
    public List<ValidatedFigure> Slices(ValidationMetric metric) =>
        Figures.FindAll(figure => figure.Metric == metric.Key && !figure.IsOverall);

    private IEnumerable<string> SimulationCautions(Dictionary<string, TripSamples> samples)
    {
        var cancelledShare = samples.Values.Average(trip => trip.Kwh.Count(float.IsNaN) / (double)trip.Days);
        if (cancelledShare >= NotableCancelledShare)
        {
            yield return $"The simulation cancels {Show.Percent(cancelledShare)} of these trips for empty batteries, "
                + "though they all ran. Only the trips that it completes are compared; "
                + "check the batteries and the energy model.";
        }

        if (SimulatedDays < AmpleDays)
            yield return $"With {SimulatedDays} simulated days, the predicted ranges and percentiles are rough.";
    }
}
