using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>The cars that arrived in one window.</summary>
/// <param name="Span">The window.</param>
/// <param name="ByDay">Their number on each day watched.</param>
/// <param name="Amounts">The kWh of each.</param>
internal sealed record WindowCounts(ClockSpan Span, double[] ByDay, List<double> Amounts)
{
    public double Hours => Span.Duration.TotalHours;

    /// <summary>
    /// The variance of the daily count over its mean: 1 for a Poisson process, more where days differ.
    /// </summary>
    public double Dispersion => ByDay.Length > 1 && Amounts.Count > 0 ? ByDay.Variance() / ByDay.Mean() : 1;

    /// <summary>
    /// Cars an hour, with Garwood's exact Poisson interval, widened where the days differ more than that allows.
    /// </summary>
    public Figure Rate
    {
        get
        {
            var scale = Math.Max(1, Dispersion);
            var (count, hours) = (Amounts.Count / scale, ByDay.Length * Hours / scale);
            return new Figure(
                count / hours,
                count == 0 ? 0 : Gamma.InvCDF(count, hours, 0.025),
                Gamma.InvCDF(count + 1, hours, 0.975)
            );
        }
    }

    public static WindowCounts Of(ClockSpan span, CarSessions measured)
    {
        var own = measured.Sessions.FindAll(session =>
            ClockTime.WithinDay(session.Second - span.From.Seconds) < span.Duration.TotalSeconds
        );
        var counts = own.CountBy(session => session.Day).ToDictionary();
        return new WindowCounts(
            span,
            [.. measured.Days.Select(day => (double)counts.GetValueOrDefault(day))],
            own.ConvertAll(session => session.Kwh)
        );
    }
}
