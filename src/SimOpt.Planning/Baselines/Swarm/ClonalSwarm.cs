using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// Step 2 of Chang 2024: a particle swarm with cloning and mutation, for one configuration at a time. Not thread-safe.
/// </summary>
internal sealed class ClonalSwarm(Configuration largest)
{
    private static readonly SwarmSettings Settings = SwarmSettings.Default;

    /// <summary>For each clone, the rank of its parent, from 1.</summary>
    private static readonly int[] ParentRanks =
    [
        .. Enumerable.Range(1, Settings.Cloned).SelectMany(rank => Enumerable.Repeat(rank, Settings.MostClones / rank)),
    ];

    private readonly Particle[] particles = NewParticles(Settings.Particles, largest);
    private readonly Particle[] clones = NewParticles(ParentRanks.Length, largest);
    private readonly float[] bestPosition = Particle.NewVector(largest.Dimensions);
    private readonly ParticleDecoder decoder = new();

    /// <summary>The cost of the best position in the last run.</summary>
    public double Cost { get; private set; }

    /// <summary>The faults of that position.</summary>
    public int Faults { get; private set; }

    /// <summary>
    /// The memory of one swarm: each particle's position, velocity and best, the clones, and the best of all.
    /// </summary>
    public static long Bytes(int trips, int units)
    {
        var vectors = 3 * Settings.Particles + ParentRanks.Length + 1;
        return (long)vectors * Configuration.Matrices * trips * units * sizeof(float);
    }

    /// <summary>Runs a fresh swarm. Its first particle is priced whatever the budget.</summary>
    public void Run(Configuration configuration, int iterations, Random random, Budget budget)
    {
        Cost = double.PositiveInfinity;
        Faults = int.MaxValue;
        foreach (var particle in particles)
        {
            particle.Scatter(random, configuration.MatrixSize);
            Price(particle, configuration);
            if (budget.IsSpent)
                return;
        }

        for (var iteration = 0; iteration < iterations && !budget.IsSpent; iteration++)
        {
            Fly(configuration, random, budget);
            CloneElite(configuration, random, budget);
        }
    }

    /// <summary>The duties of the best position in the last run.</summary>
    public Schedule BestSchedule(Configuration configuration) => decoder.ScheduleOf(configuration, bestPosition);

    private static Particle[] NewParticles(int count, Configuration largest) =>
        [.. Enumerable.Range(0, count).Select(_ => new Particle(largest.Dimensions))];

    private void Fly(Configuration configuration, Random random, Budget budget)
    {
        foreach (var particle in particles)
        {
            if (budget.IsSpent)
                return;
            particle.Fly(random, configuration.Dimensions, bestPosition);
            Price(particle, configuration);
        }
    }

    /// <summary>Steps 2.8 to 2.10: the elite becomes the best of itself and of its mutated clones.</summary>
    private void CloneElite(Configuration configuration, Random random, Budget budget)
    {
        var elite = particles.OrderBy(particle => particle.Cost).Take(Settings.Elite).ToList();
        foreach (var (clone, rank) in clones.Zip(ParentRanks))
        {
            if (budget.IsSpent)
                return;
            clone.Clone(elite[rank - 1], random, configuration.Dimensions, rank * Settings.MutationRate);
            Price(clone, configuration);
        }

        var bestClonesFirst = clones.OrderBy(clone => clone.Cost);
        var worstEliteFirst = Enumerable.Reverse(elite);
        foreach (var (clone, particle) in bestClonesFirst.Zip(worstEliteFirst))
        {
            if (clone.Cost < particle.Cost)
                particle.Adopt(clone);
        }
    }

    /// <summary>
    /// Prices a particle, and keeps its position if that has the fewest faults and then the least cost.
    /// </summary>
    private void Price(Particle particle, Configuration configuration)
    {
        var (cost, faults) = decoder.Decode(configuration, particle.Position);
        particle.Cost = cost;
        var isBest = faults < Faults || (faults == Faults && cost < Cost);
        if (!isBest)
            return;

        Cost = cost;
        Faults = faults;
        Array.Copy(particle.Position, bestPosition, configuration.Dimensions);
    }
}
