using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Baselines.Swarm;

/// <summary>
/// Step 2 of Chang 2024: a particle swarm with cloning and mutation, for one configuration at a time. Not thread-safe.
/// </summary>
internal sealed class ClonalSwarm(Configuration largest)
{
    // The paper gives no values for its E, τ and ς.
    private const int Size = 30;
    private const int Elite = 15;
    private const int Cloned = 5;

    /// <summary>
    /// The particle of rank r gets this many clones over r, as in de Castro and Von Zuben's clonal selection.
    /// </summary>
    private const int MostClones = 10;

    /// <summary>A clone of the particle of rank r has r times this share of its entries mutated.</summary>
    private const double MutationRate = 0.002;

    private readonly Particle[] particles =
    [
        .. Enumerable.Range(0, Size).Select(_ => new Particle(largest.Dimensions)),
    ];
    private readonly Particle[] clones =
    [
        .. Enumerable.Range(0, Parents.Length).Select(_ => new Particle(largest.Dimensions)),
    ];
    private readonly float[] best = Particle.Vectors(largest.Dimensions);
    private readonly ParticleDecoder decoder = new(largest.Units);

    /// <summary>The arrays of a particle's length that one swarm holds.</summary>
    public static int Arrays => 3 * Size + Parents.Length + 1;

    /// <summary>The cost of the best position in the last run.</summary>
    public double Cost { get; private set; }

    /// <summary>The faults of that position.</summary>
    public int Faults { get; private set; }

    /// <summary>For each clone, the rank of its parent, from 1.</summary>
    private static int[] Parents { get; } =
    [.. Enumerable.Range(1, Cloned).SelectMany(rank => Enumerable.Repeat(rank, MostClones / rank))];

    /// <summary>Runs a fresh swarm. Its first particle is priced whatever the budget.</summary>
    public void Run(Configuration configuration, int iterations, Random random, Budget budget)
    {
        var dimensions = configuration.Dimensions;
        (Cost, Faults) = (double.PositiveInfinity, int.MaxValue);
        bool Price(Particle particle)
        {
            (particle.Cost, particle.Faults) = decoder.Decode(configuration, particle.Position);
            if ((particle.Faults, particle.Cost).CompareTo((Faults, Cost)) < 0)
            {
                (Cost, Faults) = (particle.Cost, particle.Faults);
                Array.Copy(particle.Position, best, dimensions);
            }

            return !budget.IsSpent;
        }

        bool Step<T>(IEnumerable<T> items, Func<T, Particle> change) => items.All(item => Price(change(item)));
        if (!Step(particles, particle => particle.Scatter(random, dimensions)))
            return;
        for (
            var iteration = 0;
            iteration < iterations && Step(particles, particle => particle.Fly(random, dimensions, best));
            iteration++
        )
        {
            var elite = particles.OrderBy(particle => particle.Cost).Take(Elite).ToList();
            if (
                !Step(clones.Zip(Parents), pair =>
                    pair.First.Clone(elite[pair.Second - 1], random, dimensions, pair.Second * MutationRate)
                )
            )
                return;

            // Step 2.10: the elite becomes the best of itself and the clones.
            foreach (
                var (clone, worst) in clones
                    .OrderBy(clone => clone.Cost)
                    .Zip(Enumerable.Reverse(elite))
                    .Where(pair => pair.First.Cost < pair.Second.Cost)
            )
                worst.Adopt(clone);
        }
    }

    /// <summary>The roster of the best position in the last run, with its rows.</summary>
    public Roster Record(Configuration configuration)
    {
        decoder.Decode(configuration, best, recording: true);
        return decoder.Roster;
    }
}
