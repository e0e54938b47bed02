using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>
/// The distribution of the departure lag, apart from the delay that buses bring with them.
/// </summary>
/// <remarks>
/// A bus leaves at the later of its lag and the moment at which it is ready. Of the buses that are ready x minutes
/// after their time, the share that have left by then is therefore the share of lags up to x. A late bus thus says
/// nothing of short lags, and its lateness is left for the simulator to produce.
/// </remarks>
internal sealed class LagEstimate
{
    /// <summary>The quantiles that are written are this many steps apart.</summary>
    private const int Steps = 20;

    /// <summary>The finer quantiles from which the mean of the last step is reckoned.</summary>
    private const int PointsInStep = 100;

    private const int Decimals = 2;

    private readonly IReadOnlyList<Departure> departures;

    public LagEstimate(IReadOnlyList<Departure> departures)
    {
        this.departures = departures;
        TurnMinutes = UsualTurn(departures);
        Quantiles = Summarize(QuantileFunction());
    }

    /// <summary>The time that a bus needs between coming in and being ready.</summary>
    public double TurnMinutes { get; }

    /// <summary>For <see cref="Uncertainty.DepartureLagMinutes"/>.</summary>
    public IReadOnlyList<double> Quantiles { get; }

    /// <summary>Whether any bus came in after its next trip was due, so that its turn could be measured.</summary>
    public bool SawLateBuses => departures.Any(departure => departure.Arrival > 0);

    /// <summary>The share of the lags that are no longer than so many minutes, with its 95% interval.</summary>
    public Figure ShareWithin(double minutes) =>
        Clustered.Share(
            departures.Where(each => Ready(each) <= minutes).Select(each => (each.Cluster, each.Delay <= minutes))
        );

    /// <summary>
    /// Buses that come in late leave as soon as they can, so their median stand is the turn. If none did, the turn is
    /// no longer than the shortest stand.
    /// </summary>
    private static double UsualTurn(IReadOnlyList<Departure> departures)
    {
        var stands = departures
            .Where(each => double.IsFinite(each.Arrival) && each.Delay >= each.Arrival)
            .ToLookup(each => each.Arrival > 0, each => each.Delay - each.Arrival);
        return stands.Contains(true) ? stands[true].Median() : stands[false].DefaultIfEmpty().Min();
    }

    /// <summary>
    /// The straight line to a lone extreme would give an end step far too much weight. The late end is set so that its
    /// step has the measured mean, since long lags make up much of the delay. The early end gets the measured median,
    /// since few buses are ready so early.
    /// </summary>
    private static double[] Summarize(Func<double, double> quantile)
    {
        double AtStep(double step) => quantile(step / Steps);
        var meanOfLast = Enumerable
            .Range(0, PointsInStep)
            .Average(point => AtStep(Steps - (point + 0.5) / PointsInStep));

        var quantiles = Enumerable.Range(0, Steps + 1).Select(step => AtStep(step)).ToArray();
        quantiles[0] = 2 * AtStep(0.5) - quantiles[1];
        quantiles[^1] = 2 * meanOfLast - quantiles[^2];

        // Adding 0 turns a rounded −0 into 0.
        return Array.ConvertAll(quantiles, minutes => Math.Round(minutes, Decimals) + 0.0);
    }

    private double Ready(Departure departure) => departure.Arrival + TurnMinutes;

    /// <summary>
    /// The estimated share of lags up to x need not rise with x at every step. The quantile of a share p is therefore
    /// the least delay plus the total length over which the estimate is below p (its monotone rearrangement).
    /// </summary>
    private Func<double, double> QuantileFunction()
    {
        double[] delays = [.. departures.Select(each => each.Delay).Distinct().Order()];
        double[] ready = [.. departures.Select(Ready).Order()];
        double[] readyAndGone = [.. departures.Select(each => Math.Max(each.Delay, Ready(each))).Order()];
        double ShareUpTo(double minutes) =>
            Sorted.CountUpTo(readyAndGone, minutes) / Math.Max(1.0, Sorted.CountUpTo(ready, minutes));

        var stretches = delays.Zip(delays.Skip(1), (from, to) => (Share: ShareUpTo(from), Length: to - from)).ToList();
        return share => delays[0] + stretches.Sum(stretch => stretch.Share < share ? stretch.Length : 0);
    }
}
