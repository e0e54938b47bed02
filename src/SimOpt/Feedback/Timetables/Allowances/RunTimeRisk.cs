using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimOpt;

/// <summary>
/// How late a run arrives if its vehicle is ready on time. The day's and the run's own lognormal factors are taken as
/// one. A trip also has its departure lag and its bias, and a deadhead has neither.
/// </summary>
internal sealed class RunTimeRisk
{
    /// <summary>The lag is integrated over so many equally likely values.</summary>
    private const int LagValues = 16;

    private readonly Scenario scenario;
    private readonly DepartureLag lag;
    private readonly double[] lagMinutes;

    /// <summary>The standard deviation of the factor's logarithm, which is near its coefficient of variation.</summary>
    private readonly double sigma;

    public RunTimeRisk(Scenario scenario)
    {
        this.scenario = scenario;
        var (cv, dayCv) = scenario.Uncertainty.TravelTime;
        sigma = Math.Sqrt(Math.Log((1 + cv * cv) * (1 + dayCv * dayCv)));
        lag = scenario.Uncertainty.Lag();
        var values = lag.Varies ? LagValues : 1;
        lagMinutes = [.. Enumerable.Range(0, values).Select(value => lag.Quantile((value + 0.5) / values))];
    }

    /// <summary>Whether any run can arrive late.</summary>
    public bool Exists => sigma > 0 || LongestUsualDelayMinutes > 0 || lag.ShareAbove(0) > 0;

    /// <summary>The mean of the trips' timetabled run times.</summary>
    public double MeanTripMinutes => scenario.Trips.Average(trip => trip.Duration.TotalMinutes);

    /// <summary>The standard deviation of the arrival of a trip of that length.</summary>
    public double TypicalSdMinutes => double.Hypot(sigma * MeanTripMinutes, lagMinutes.PopulationStandardDeviation());

    /// <summary>The mean of what the bias adds to the trips' run times. A trip that it shortens counts as 0.</summary>
    public double MeanBiasMinutes => scenario.Trips.Average(trip => Math.Max(0, BiasMinutes(trip)));

    /// <summary>The mean over the trips of the delay with which each usually arrives, for its lag and bias.</summary>
    public double MeanUsualDelayMinutes => UsualDelayMinutes().Average();

    /// <summary>The longest of those delays.</summary>
    public double LongestUsualDelayMinutes => UsualDelayMinutes().Max();

    /// <summary>A trip's mean run time on random days, as a multiple of the timetable's.</summary>
    public static double BiasOf(Scenario scenario, Trip trip) =>
        scenario.Uncertainty.TravelTimeMean * trip.RunTimeFactor;

    /// <summary>The chance that a trip arrives more than some minutes late.</summary>
    public double OfDelay(Trip trip, double minutes)
    {
        var meanMinutes = trip.Duration.TotalMinutes * BiasOf(scenario, trip);
        var spareMinutes = Math.Max(0, minutes) - BiasMinutes(trip);
        if (sigma == 0 || meanMinutes <= 0)
            return lag.ShareAbove(spareMinutes);

        var sum = 0.0;
        foreach (var lagged in lagMinutes)
            sum += OfFactorAbove(1 + (spareMinutes - lagged) / meanMinutes);
        return sum / lagMinutes.Length;
    }

    /// <summary>The chance that a deadhead takes more than some minutes beyond its planned ones.</summary>
    public double OfOverrun(double plannedMinutes, double minutes) =>
        sigma == 0 || plannedMinutes <= 0 ? 0 : OfFactorAbove(1 + Math.Max(0, minutes) / plannedMinutes);

    /// <summary>The overrun of a deadhead, in minutes, that is exceeded with a given chance; never negative.</summary>
    public double OverrunAt(double plannedMinutes, double chance)
    {
        if (sigma == 0)
            return 0;
        var factor = Math.Exp(-sigma * (Normal.InvCDF(0, 1, chance) + sigma / 2));
        return Math.Max(0, plannedMinutes * (factor - 1));
    }

    private double OfFactorAbove(double factor) =>
        factor > 0 ? Normal.CDF(0, 1, -Math.Log(factor) / sigma - sigma / 2) : 1;

    private double BiasMinutes(Trip trip) => trip.Duration.TotalMinutes * (BiasOf(scenario, trip) - 1);

    private IEnumerable<double> UsualDelayMinutes()
    {
        var meanLagMinutes = lagMinutes.Average();
        return scenario.Trips.Select(trip => Math.Max(0, meanLagMinutes + BiasMinutes(trip)));
    }
}
