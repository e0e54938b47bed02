using MathNet.Numerics.Distributions;

namespace SimOpt.Simulation;

/// <summary>Draws the cars of one period: the gaps between them, and how long each wants to charge.</summary>
internal sealed class CarSource(string site, CarDemand cars, CarWindow window, double surge, RandomStream stream)
{
    private readonly ulong entity = RandomStream.Entity(site, window.From.Seconds);
    private readonly double meanGapSeconds = 3600 / (window.PerHour * (1 + surge));
    private readonly double meanSeconds = 3600 * window.KwhMean / cars.PowerKw;
    private readonly double squaredCv = cars.SquaredCv(window);
    private readonly LognormalFactor lognormal = new(Math.Sqrt(cars.SquaredCv(window)));
    private readonly double tableMean = cars.Amounts == CarAmounts.Table ? cars.AmountsKwh.Average() : 1;

    public void Begin(int day) => stream.Of(day, entity, Purpose.Cars);

    public double NextGapSeconds() => double.IsFinite(meanGapSeconds) ? stream.NextExponential(meanGapSeconds) : double.PositiveInfinity;

    public double NextChargingSeconds() => meanSeconds * cars.Amounts switch
    {
        _ when !(squaredCv > 0) => 1,
        CarAmounts.Exponential => stream.NextExponential(1),
        CarAmounts.Lognormal => lognormal.Draw(stream),
        CarAmounts.Table => cars.AmountsKwh[(int)(stream.NextDouble() * cars.AmountsKwh.Count)] / tableMean,
        _ => Gamma.Sample(stream, shape: 1 / squaredCv, rate: 1 / squaredCv),
    };
}
