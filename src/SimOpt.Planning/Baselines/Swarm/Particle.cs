using System.Numerics;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// A particle of Chang's swarm. Its arrays fit the largest configuration, and a smaller one uses their beginning.
/// </summary>
internal sealed class Particle(int room)
{
    // The paper gives no values. These are Clerc and Kennedy's constriction constants, the usual choice.
    private const float Inertia = 0.7298f;
    private const float Acceleration = 1.49618f;
    private const float MostSpeed = 0.2f;

    private float[]? velocity;
    private float[]? best;
    private double bestCost;
    private bool hasFlown;

    public float[] Position { get; private set; } = Vectors(room);

    /// <summary>The reciprocal of its affinity (Eq. 25).</summary>
    public double Cost { get; set; }

    public int Faults { get; set; }

    /// <summary>An array that ends on a whole vector.</summary>
    public static float[] Vectors(int length) => new float[length + Vector<float>.Count];

    /// <summary>
    /// Step 2.2. Each particle has its own leaning to charge, so that some charge after half the trips and some after
    /// none.
    /// </summary>
    public Particle Scatter(Random random, int dimensions)
    {
        Noise(Position.AsSpan(0, 2 * dimensions / 3), random, 0, 1);
        Noise(Position.AsSpan(2 * dimensions / 3, dimensions / 3), random, 0, 0.4f + 0.6f * random.NextSingle());
        (bestCost, hasFlown) = (double.PositiveInfinity, false);
        return this;
    }

    /// <summary>Steps 2.4 and 2.6: notes its best position, and moves by Eqs. 26 and 27.</summary>
    public Particle Fly(Random random, int dimensions, float[] swarmBest)
    {
        velocity ??= Vectors(room);
        best ??= Vectors(room);
        if (!hasFlown)
            Noise(velocity.AsSpan(0, dimensions), random, -MostSpeed, MostSpeed);
        if (Cost < bestCost)
            Array.Copy(Position, best, dimensions);
        (hasFlown, bestCost) = (true, Math.Min(Cost, bestCost));

        var (own, social, limit) = (
            Acceleration * random.NextSingle(),
            Acceleration * random.NextSingle(),
            new Vector<float>(MostSpeed)
        );
        for (var i = 0; i < dimensions; i += Vector<float>.Count)
        {
            var here = new Vector<float>(Position, i);
            var speed =
                Inertia * new Vector<float>(velocity, i)
                + own * (new Vector<float>(best, i) - here)
                + social * (new Vector<float>(swarmBest, i) - here);
            speed = Vector.ClampNative(speed, -limit, limit);
            speed.CopyTo(velocity, i);
            (here + speed).CopyTo(Position, i);
        }

        return this;
    }

    /// <summary>Steps 2.8 and 2.9: becomes a copy of another, with a share of its entries drawn afresh.</summary>
    public Particle Clone(Particle parent, Random random, int dimensions, double rate)
    {
        Array.Copy(parent.Position, Position, dimensions);
        for (var left = Math.Max(1, (int)(rate * dimensions)); left > 0; left--)
            Position[random.Next(dimensions)] = random.NextSingle();
        return this;
    }

    /// <summary>
    /// Takes a clone's position and keeps its own velocity and memory. The clone gets the old array to work in.
    /// </summary>
    public void Adopt(Particle clone) =>
        (Position, clone.Position, Cost, Faults) = (clone.Position, Position, clone.Cost, clone.Faults);

    /// <summary>
    /// Marsaglia's xorshift, since a seeded <see cref="Random"/> would take longer to fill a particle than it takes to
    /// price it.
    /// </summary>
    private static void Noise(Span<float> values, Random random, float least, float most)
    {
        var (state, scale) = ((uint)random.Next() | 1, (most - least) / int.MaxValue);
        foreach (ref var value in values)
        {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            value = least + scale * (int)(state >> 1);
        }
    }
}
