namespace SimOpt.Tests.Simulation;

internal static class FigureAssert
{
    /// <summary>
    /// The value lies within the interval stretched to twice its width, which a sound simulation misses once in 10,000
    /// times.
    /// </summary>
    public static void Near(double expected, Figure figure, double slack = 0) =>
        Assert.InRange(expected, 2 * figure.Low - figure.Mean - slack, 2 * figure.High - figure.Mean + slack);

    public static double Mean(this SimulationResult result, string metric) => result.Metrics[metric].Mean;
}
