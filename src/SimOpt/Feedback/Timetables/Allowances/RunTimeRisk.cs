using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>
/// How far a run overruns its planned time, when the day's and its own lognormal factors are taken as one.
/// </summary>
internal sealed class RunTimeRisk(Scenario scenario)
{
    /// <summary>The standard deviation of the factor's logarithm, which is near its coefficient of variation.</summary>
    public double Sigma { get; } = SigmaOf(scenario.Uncertainty.TravelTime);

    /// <summary>The standard deviation of the run time of a trip of mean length.</summary>
    public double TypicalSdMinutes => Sigma * scenario.Trips.Average(trip => trip.Duration.TotalMinutes);

    /// <summary>The chance that a run takes more than some minutes beyond its planned ones.</summary>
    public double OfOverrun(double plannedMinutes, double minutes)
    {
        if (Sigma == 0 || plannedMinutes <= 0)
            return 0;
        var factor = 1 + Math.Max(0, minutes) / plannedMinutes;
        return Normal.CDF(0, 1, -Math.Log(factor) / Sigma - Sigma / 2);
    }

    /// <summary>The overrun in minutes that is exceeded with a given chance; never negative.</summary>
    public double OverrunAt(double plannedMinutes, double chance)
    {
        var factor = Math.Exp(-Sigma * (Normal.InvCDF(0, 1, chance) + Sigma / 2));
        return Math.Max(0, plannedMinutes * (factor - 1));
    }

    private static double SigmaOf(Spread spread) =>
        Math.Sqrt(Math.Log((1 + spread.Cv * spread.Cv) * (1 + spread.DayCv * spread.DayCv)));
}
