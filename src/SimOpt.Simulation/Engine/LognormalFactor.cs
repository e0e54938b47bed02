namespace SimOpt.Simulation.Engine;

/// <summary>A lognormal factor with mean 1.</summary>
internal readonly struct LognormalFactor(double cv)
{
    private readonly double sigma = Math.Sqrt(Math.Log(1 + cv * cv));

    public double Draw(RandomStream stream) => sigma == 0 ? 1 : Math.Exp(sigma * (stream.NextNormal() - sigma / 2));
}
