using SimOpt.Planning.Baselines.Runs;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>One population of Li's algorithm.</summary>
internal sealed class Population
{
    private readonly Genome genome;
    private readonly Random random;
    private readonly ChromosomeDecoder[] decoders;

    /// <summary>What is added to a cost to make it positive, since cars may earn more than the buses cost.</summary>
    private readonly double offset;

    private Chromosome[] members = [];

    /// <summary>The chromosomes in which the next generation is made.</summary>
    private Chromosome[] children = [];

    public Population(Genome genome, BaselineContext run, Random random)
    {
        this.genome = genome;
        this.random = random;
        offset = -run.Designs.Min(design => design.CarCost);
        var threads = Math.Min(run.Threads, GeneticSettings.Default.PopulationSize);
        decoders = [.. Enumerable.Range(0, threads).Select(_ => new ChromosomeDecoder(genome))];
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
        Jobs.Run(size, decoders, random, budget, (i, draws, decoder) =>
        {
            if (i < seeds.Count)
            {
                decoder.Decode(seeds[i]);
                made[i] = seeds[i];
                return;
            }

            // The first has the design that is kindest to the buses, so that there is a plan to show.
            var design = i == 0 ? 0 : draws.Next(genome.Layouts.Count);
            var drawn = genome.Draw(draws, design);
            decoder.Decode(drawn, draws);
            made[i] = drawn;
        });
        members = [.. made.OfType<Chromosome>()];
        children = Array.ConvertAll(members, _ => Chromosome.Blank(genome.Length));
    }

    /// <summary>Steps 3 and 4: roulette selection, crossover and mutation. The best member survives as it is.</summary>
    public void Breed(double progress, Budget budget)
    {
        var costs = Array.ConvertAll(members, member => Math.Max(Epsilon.Divisor, member.Cost + offset));
        var fitness = AdaptiveRates.Fitness(costs);
        var rates = new AdaptiveRates(fitness.Average(), progress);
        var wheel = RunningTotals(fitness);
        var best = Best;
        var isBorn = new bool[members.Length];
        Jobs.Run(members.Length, decoders, random, budget, (i, draws, decoder) =>
        {
            var child = children[i];
            isBorn[i] = true;
            if (i == 0)
            {
                child.CopyFrom(best);
                return;
            }

            var mother = Spin(wheel, draws);
            var father = Spin(wheel, draws);
            child.CopyFrom(members[mother]);
            if (draws.NextDouble() < rates.Crossover(Math.Max(fitness[mother], fitness[father])))
                child.Cross(members[father], cut: genome.FirstGenes[draws.Next(genome.Timetable.Trips.Length)]);
            if (draws.NextDouble() < rates.Mutation(fitness[mother]))
                child.Mutate(draws, genome);
            if (!child.IsDecoded)
                decoder.Decode(child);
        });

        // Where time ran out before a child was born, the member stays.
        for (var i = 0; i < members.Length; i++)
        {
            if (isBorn[i])
                (members[i], children[i]) = (children[i], members[i]);
        }
    }

    public Schedule BestSchedule() => decoders[0].ScheduleOf(Best);

    private static double[] RunningTotals(double[] values)
    {
        var totals = (double[])values.Clone();
        for (var i = 1; i < totals.Length; i++)
            totals[i] += totals[i - 1];
        return totals;
    }

    /// <summary>Picks a member with a chance in proportion to its fitness, given the running totals of that.</summary>
    private static int Spin(double[] wheel, Random draws)
    {
        var found = Array.BinarySearch(wheel, draws.NextDouble() * wheel[^1]);
        return found >= 0 ? found : Math.Min(~found, wheel.Length - 1);
    }
}
