using SimOpt.Reports;

namespace SimOpt;

/// <summary>A figure that is compared: the mean of some score over the trips or bus-days.</summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Label">Its name for readers.</param>
/// <param name="Topic">What it tells of, in the words of the verdict.</param>
/// <param name="Of">The values that are scored.</param>
/// <param name="Tolerance">The difference that matters, given the observed figure.</param>
internal sealed record ValidationMetric(
    string Key,
    string Label,
    string Topic,
    Measured Of,
    Func<double, double> Tolerance
)
{
    public const string Punctuality = "punctuality";
    public const string RunTimes = "run times";
    public const string Energy = "energy";

    private const double TailLevel = 0.95;

    private const double OnTimeTolerance = 0.05;
    private const double DelayToleranceShare = 0.25;
    private const double LeastDelayToleranceMinutes = 0.25;
    private const double RunTimeToleranceShare = 0.03;
    private const double EnergyToleranceShare = 0.05;
    private const double TailTolerance = 0.03;

    /// <summary>The tolerances in words.</summary>
    public static string Tolerances =>
        $"{Show.Number(100 * OnTimeTolerance)} points on time, {Show.Percent(DelayToleranceShare, 0)} of the delay "
        + $"(at least {Show.Number(LeastDelayToleranceMinutes)} minutes), {Show.Percent(RunTimeToleranceShare, 0)} of "
        + $"the run time, {Show.Percent(EnergyToleranceShare, 0)} of the energy, and "
        + $"{Show.Number(100 * TailTolerance)} points over the 95th percentile";

    /// <summary>The unit of a mean; null for a share.</summary>
    public string? Unit { get; private init; }

    /// <summary>Whether it tests the spread, by the share of values over their predicted 95th percentile.</summary>
    public bool IsTail { get; private init; }

    public bool IsShare => Unit is null;

    private double? OnTimeWithinMinutes { get; init; }

    /// <summary>All the metrics, in the order of the report.</summary>
    public static ValidationMetric[] All(double lateAfterMinutes) =>
        [
            new(Metric.OnTimeShare, "On time", Punctuality, Measured.Delay, _ => OnTimeTolerance)
            {
                OnTimeWithinMinutes = lateAfterMinutes,
            },
            new(Metric.DelayMinutes, "Mean delay", Punctuality, Measured.Delay, DelayTolerance) { Unit = "min" },
            new("run_minutes", "Mean run time", RunTimes, Measured.RunTime, mean => RunTimeToleranceShare * mean)
            {
                Unit = "min",
            },
            Tail("run_over_p95_share", "Runs over their 95th percentile", RunTimes, Measured.RunTime),
            new("trip_kwh", "Energy of a trip", Energy, Measured.TripEnergy, mean => EnergyToleranceShare * mean)
            {
                Unit = "kWh",
            },
            Tail("trip_kwh_over_p95_share", "Trips' energy over its 95th percentile", Energy, Measured.TripEnergy),
            Tail(
                "bus_day_kwh_over_p95_share",
                "Bus-days' energy over its 95th percentile",
                Energy,
                Measured.BusDayEnergy
            ),
        ];

    /// <summary>
    /// What turns a value of this pair, measured or simulated, into the score whose mean is the figure.
    /// </summary>
    public Func<double, double> Score(Pairing pair)
    {
        if (OnTimeWithinMinutes is { } limit)
            return delay => delay <= limit + Forecast.Rounding ? 1 : 0;
        if (!IsTail)
            return value => value;
        var percentile = pair.Scale * pair.Forecast.Quantile(TailLevel);
        return value => value > percentile + Forecast.Rounding ? 1 : 0;
    }

    /// <summary>A figure with its interval, as readers see it.</summary>
    public string Text(Figure figure) => Unit is null ? Show.Percent(figure) : Show.Number(figure, Unit);

    private static double DelayTolerance(double mean) =>
        Math.Max(LeastDelayToleranceMinutes, DelayToleranceShare * mean);

    private static ValidationMetric Tail(string key, string label, string topic, Measured of) =>
        new(key, label, topic, of, _ => TailTolerance) { IsTail = true };
}
