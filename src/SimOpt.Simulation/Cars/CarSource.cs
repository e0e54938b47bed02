using MathNet.Numerics.Distributions;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Cars;

/// <summary>Draws the cars of one period: the gaps between them, and how long each wants to charge.</summary>
internal sealed class CarSource(string site, CarDemand cars, CarWindow window, int seed)
{
    private readonly RandomStream gaps = new(seed);
    private readonly RandomStream amounts = new(seed);
    private readonly ulong entity = RandomStream.Entity(site, window.From.Seconds);
    private readonly double meanSeconds = 3600 * window.KwhMean / cars.PowerKw;
    private readonly double squaredCv = cars.SquaredCv(window);
    private readonly LognormalFactor lognormal = new(Math.Sqrt(cars.SquaredCv(window)));
    private readonly double tableMean = cars.Amounts == CarAmounts.Table ? cars.AmountsKwh.Average() : 1;
    private double meanGapSeconds;
    private int day;
    private ulong arrivals;

    public void Begin(int dayNumber, double demandFactor)
    {
        meanGapSeconds = 3600 / (cars.ArrivalsPerHour(window) * demandFactor);
        (day, arrivals) = (dayNumber, 0);
        gaps.Of(day, entity, Purpose.Cars);
    }

    /// <summary>Moves on to the next car, and returns the time until it comes.</summary>
    public double NextGapSeconds()
    {
        arrivals++;
        return double.IsFinite(meanGapSeconds) ? gaps.NextExponential(meanGapSeconds) : double.PositiveInfinity;
    }

    /// <summary>
    /// What the present car wants. Each has its own stream, so it does not matter which earlier cars were asked.
    /// </summary>
    public double ChargingSeconds()
    {
        var stream = amounts.Of(day, entity + arrivals, Purpose.Cars);
        return meanSeconds
            * cars.Amounts switch
            {
                _ when !(squaredCv > 0) => 1,
                CarAmounts.Exponential => stream.NextExponential(1),
                CarAmounts.Lognormal => lognormal.Draw(stream),
                CarAmounts.Table => cars.AmountsKwh[(int)(stream.NextDouble() * cars.AmountsKwh.Count)] / tableMean,
                _ => Gamma.Sample(stream, shape: 1 / squaredCv, rate: 1 / squaredCv),
            };
    }
}
