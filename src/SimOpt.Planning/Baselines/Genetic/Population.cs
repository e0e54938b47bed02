using SimOpt.Planning.Baselines.Rosters;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// One population of Li's algorithm. Each child has its own seed, so the number of threads changes nothing.
/// </summary>
internal sealed class Population
{
    /// <summary>Li 2020, Table 7.</summary>
    public const int Size = 1000;

    private readonly Genome genome;
    private readonly Random random;
    private readonly ChromosomeDecoder[] decoders;

    /// <summary>What is added to a cost to make it positive, since cars may earn more than the buses cost.</summary>
    private readonly double offset;

    private Chromosome[] members = [];
    private Chromosome[] children = [];

    public Population(Genome genome, BaselineRun run, Random random)
    {
        (this.genome, this.random, offset) = (genome, random, -run.Designs.Min(design => design.CarCost));
        decoders = [.. Enumerable.Range(0, Math.Min(run.Threads, Size)).Select(_ => new ChromosomeDecoder(genome))];
    }

    public IEnumerable<Chromosome> Members => members;

    /// <summary>The cheapest member, of those with the fewest faults.</summary>
    public Chromosome Best => members.MinBy(member => (member.Faults, member.Cost))!;

    /// <summary>
    /// Step 2: the seeds, and random individuals for the rest. If time runs out, it makes do with fewer.
    /// </summary>
    public void Start(IReadOnlyList<Chromosome> seeds, int size, Budget budget)
    {
        var made = new Chromosome?[size];
        ForEach(size, budget, (i, own, decoder) =>
        {
            var member = made[i] =
                i < seeds.Count ? seeds[i] : genome.Draw(own, i == 0 ? 0 : own.Next(genome.Layouts.Count));
            decoder.Decode(member, i < seeds.Count ? null : own);
        });
        members = [.. made.OfType<Chromosome>()];
        children = Array.ConvertAll(members, _ => Chromosome.Blank(genome.Length));
    }

    /// <summary>Steps 3 and 4: roulette selection, crossover and mutation. The best member survives as it is.</summary>
    public void Breed(double progress, Budget budget)
    {
        var fitness = AdaptiveRates.Fitness(Array.ConvertAll(members, member => Math.Max(1e-9, member.Cost + offset)));
        var (rates, best, total) = (new AdaptiveRates(fitness.Average(), progress), Best, 0.0);
        var wheel = Array.ConvertAll(fitness, share => total += share);
        int Spin(Random own) =>
            Array.BinarySearch(wheel, own.NextDouble() * total) is var found && found >= 0
                ? found
                : Math.Min(~found, wheel.Length - 1);

        var born = new bool[members.Length];
        ForEach(members.Length, budget, (i, own, decoder) =>
        {
            var (child, mother, father) = (children[i], Spin(own), Spin(own));
            born[i] = true;
            child.CopyFrom(i == 0 ? best : members[mother]);
            if (i == 0)
                return;
            if (own.NextDouble() < rates.Crossover(Math.Max(fitness[mother], fitness[father])))
                child.Cross(members[father], genome.FirstGenes[own.Next(genome.Timetable.Trips.Length)]);
            if (own.NextDouble() < rates.Mutation(fitness[mother]))
                child.Mutate(own, genome);
            if (double.IsNaN(child.Cost))
                decoder.Decode(child);
        });
        for (var i = 0; i < members.Length; i++)
            (members[i], children[i]) = born[i] ? (children[i], members[i]) : (members[i], children[i]);
    }

    /// <summary>The best member's roster, with its rows.</summary>
    public Roster Record()
    {
        decoders[0].Record(Best);
        return decoders[0].Roster;
    }

    /// <summary>Does the first job whatever the budget, and the others while it lasts.</summary>
    private void ForEach(int jobs, Budget budget, Action<int, Random, ChromosomeDecoder> job)
    {
        var (seeds, next) = (Enumerable.Range(0, jobs).Select(_ => random.Next()).ToArray(), -1);
        Workers.For(decoders.Length, decoders.Length, worker =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < jobs && (i == 0 || !budget.IsSpent); )
                job(i, new Random(seeds[i]), decoders[worker]);
        });
    }
}
