using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// How far a run overruns its planned time, when the day's and its own lognormal factors are taken as one.
/// </summary>
internal readonly record struct RunTimeRisk(Spread Spread)
{
    /// <summary>The standard deviation of the factor's logarithm, which is near its coefficient of variation.</summary>
    public double Sigma { get; } = Math.Sqrt(Math.Log((1 + Spread.Cv * Spread.Cv) * (1 + Spread.DayCv * Spread.DayCv)));

    /// <summary>The chance that a run takes more than some minutes beyond its planned ones.</summary>
    public double OfOverrun(double plannedMinutes, double minutes) =>
        Sigma == 0 || plannedMinutes <= 0
            ? 0
            : Normal.CDF(0, 1, -Math.Log(1 + Math.Max(0, minutes) / plannedMinutes) / Sigma - Sigma / 2);

    /// <summary>The overrun in minutes that is exceeded with a given chance; never negative.</summary>
    public double OverrunAt(double plannedMinutes, double chance) =>
        Math.Max(0, plannedMinutes * (Math.Exp(-Sigma * (Normal.InvCDF(0, 1, chance) + Sigma / 2)) - 1));
}
