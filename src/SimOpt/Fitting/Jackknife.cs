using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>95% intervals from repeating an estimate with each part of the data left out in turn.</summary>
internal static class Jackknife
{
    public const int Parts = 20;

    /// <summary>The interval of an estimate, given its repeats. With under two of them it is endless.</summary>
    public static Figure Interval(double estimate, IReadOnlyList<double> repeats)
    {
        if (repeats.Count < 2)
            return new Figure(estimate, double.NegativeInfinity, double.PositiveInfinity);
        var (mean, freedom) = (repeats.Average(), repeats.Count - 1);
        var error = Math.Sqrt(freedom * repeats.Average(repeat => Math.Pow(repeat - mean, 2)));
        var margin = StudentT.InvCDF(0, 1, freedom, 0.975) * error;
        return new Figure(estimate, estimate - margin, estimate + margin);
    }

    /// <summary>The figure after a change of scale that keeps its order.</summary>
    public static Figure Map(this Figure figure, Func<double, double> rising) =>
        new(rising(figure.Mean), rising(figure.Low), rising(figure.High));
}
