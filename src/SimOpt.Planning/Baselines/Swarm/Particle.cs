using System.Numerics;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// A particle of Chang's swarm. Its arrays fit the largest configuration, and a smaller one uses their beginning.
/// </summary>
internal sealed class Particle(int mostDimensions)
{
    private static readonly SwarmSettings Settings = SwarmSettings.Default;

    // A clone never flies, so these two are made on first use.
    private float[]? velocity;
    private float[]? bestPosition;
    private double bestCost;
    private bool hasFlown;

    /// <summary>The matrices x, y and d, one after another.</summary>
    public float[] Position { get; private set; } = NewVector(mostDimensions);

    /// <summary>The reciprocal of its affinity (Eq. 25).</summary>
    public double Cost { get; set; }

    /// <summary>An array with room for the processor's last whole vector to run past a length.</summary>
    public static float[] NewVector(int length) => new float[length + Vector<float>.Count];

    /// <summary>Step 2.2: a random position, with a leaning to charge that is the particle's own.</summary>
    public void Scatter(Random random, int matrixSize)
    {
        var seating = Position.AsSpan(0, 2 * matrixSize);
        var charging = Position.AsSpan(2 * matrixSize, matrixSize);
        FillWithNoise(seating, random, 0, 1);
        var ceiling = Settings.LeastChargeCeiling + (1 - Settings.LeastChargeCeiling) * random.NextSingle();
        FillWithNoise(charging, random, 0, ceiling);
        bestCost = double.PositiveInfinity;
        hasFlown = false;
    }

    /// <summary>Steps 2.4 and 2.6: notes its best position, and moves by Eqs. 26 and 27.</summary>
    public void Fly(Random random, int dimensions, float[] swarmBest)
    {
        velocity ??= NewVector(mostDimensions);
        bestPosition ??= NewVector(mostDimensions);
        if (!hasFlown)
            FillWithNoise(velocity.AsSpan(0, dimensions), random, -Settings.MostSpeed, Settings.MostSpeed);
        hasFlown = true;
        if (Cost < bestCost)
        {
            bestCost = Cost;
            Array.Copy(Position, bestPosition, dimensions);
        }

        var inertia = Settings.Inertia;
        var ownPull = Settings.Acceleration * random.NextSingle();
        var swarmPull = Settings.Acceleration * random.NextSingle();
        var mostSpeed = new Vector<float>(Settings.MostSpeed);
        for (var i = 0; i < dimensions; i += Vector<float>.Count)
        {
            var here = new Vector<float>(Position, i);
            var toOwnBest = new Vector<float>(bestPosition, i) - here;
            var toSwarmBest = new Vector<float>(swarmBest, i) - here;
            var speed = inertia * new Vector<float>(velocity, i) + ownPull * toOwnBest + swarmPull * toSwarmBest;
            speed = Vector.ClampNative(speed, -mostSpeed, mostSpeed);
            speed.CopyTo(velocity, i);
            (here + speed).CopyTo(Position, i);
        }
    }

    /// <summary>Steps 2.8 and 2.9: becomes a copy of another, with a share of its entries drawn afresh.</summary>
    public void Clone(Particle parent, Random random, int dimensions, double rate)
    {
        Array.Copy(parent.Position, Position, dimensions);
        var mutations = Math.Max(1, (int)(rate * dimensions));
        for (var i = 0; i < mutations; i++)
            Position[random.Next(dimensions)] = random.NextSingle();
    }

    /// <summary>
    /// Takes a clone's position and keeps its own velocity and memory. The clone gets the old array to work in.
    /// </summary>
    public void Adopt(Particle clone)
    {
        (Position, clone.Position) = (clone.Position, Position);
        Cost = clone.Cost;
    }

    /// <summary>
    /// Marsaglia's xorshift, since a seeded <see cref="Random"/> would take longer to fill a particle than it takes to
    /// price it.
    /// </summary>
    private static void FillWithNoise(Span<float> values, Random random, float least, float most)
    {
        var state = (uint)random.Next() | 1;
        var scale = (most - least) / int.MaxValue;
        foreach (ref var value in values)
        {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            value = least + scale * (int)(state >> 1);
        }
    }
}
