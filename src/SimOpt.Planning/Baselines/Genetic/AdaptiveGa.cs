using SimOpt.Planning.Baselines.Runs;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// The adaptive genetic algorithm of Li 2020, section 5. As in its section 6.2, each line is solved alone first, to
/// seed the network.
/// </summary>
internal sealed class AdaptiveGa
{
    private static readonly GeneticSettings Settings = GeneticSettings.Default;

    private readonly BaselineContext run;
    private readonly Random random;
    private readonly Genome genome;
    private readonly Population network;
    private double offeredCost = double.PositiveInfinity;

    public AdaptiveGa(BaselineContext run)
    {
        this.run = run;
        random = new Random(run.Options.Seed);
        genome = new Genome(run.Timetable, run.Layouts);
        network = new Population(genome, run, random);
    }

    public void Search()
    {
        // One individual comes first, so that there is a plan to show however soon the search is stopped.
        network.Start(seeds: [], size: 1, run.Budget);
        Publish(progress: 0);
        network.Start(SeedsFromLines(), Settings.PopulationSize, run.Budget);
        Publish(progress: 0);
        Evolve(network, run.Budget.Share(1), Publish);
    }

    private void Publish(double progress)
    {
        var best = network.Best;
        if (best.Faults == 0 && best.Cost < offeredCost - Epsilon.Cost)
        {
            offeredCost = best.Cost;
            run.Offer(network.BestSchedule());
        }

        run.Report(progress);
    }

    private void Evolve(Population population, Budget budget, Action<double> afterGeneration)
    {
        var options = run.Options;
        var generations = options.IterationLimit ?? (options.TimeLimit is null ? Settings.Generations : int.MaxValue);
        for (var generation = 0; generation < generations && !budget.IsSpent; generation++)
        {
            // With an iteration limit the clock stays out of the rates, so that a seed repeats its plan.
            var progress = (double)generation / generations;
            if (options.IterationLimit is null)
                progress = Math.Clamp(budget.ShareUsed, progress, 1);
            population.Breed(progress, budget);
            afterGeneration(progress);
        }
    }

    /// <summary>
    /// The n-th seed joins the n-th best individuals of all the lines. There are none if the timetable has only one
    /// line, or if time runs out.
    /// </summary>
    private List<Chromosome> SeedsFromLines()
    {
        var lines = run.Timetable.Scenario.Trips.GroupBy(trip => trip.Line).ToList();
        if (lines.Count < 2 || run.Budget.IsSpent)
            return [];

        var seeds = Enumerable.Range(0, Settings.PopulationSize).Select(_ => Chromosome.Blank(genome.Length)).ToList();
        var forAllLines = run.Budget.Share(Settings.LinesShare);
        var tripsLeft = run.Timetable.Trips.Length;
        foreach (var line in lines)
        {
            var budget = forAllLines.Share((double)line.Count() / tripsLeft);
            tripsLeft -= line.Count();
            var (lineGenome, ranked) = SolveAlone([.. line], budget);
            if (run.Budget.IsSpent)
                return [];
            foreach (var (rank, seed) in seeds.Index())
                Graft(ranked[rank % ranked.Count], lineGenome, seed);
        }

        return seeds;
    }

    /// <summary>A population for one line's trips, cheapest first.</summary>
    private (Genome Genome, List<Chromosome> Ranked) SolveAlone(Trip[] trips, Budget budget)
    {
        var timetable = new Timetable(run.Timetable.Scenario with { Trips = trips }, run.Timetable.Estimates);
        var lineGenome = new Genome(timetable, run.LayoutsOf(timetable));
        var population = new Population(lineGenome, run, random);
        population.Start(seeds: [], Settings.PopulationSize, budget);
        Evolve(population, budget, _ => run.Report(0));
        return (lineGenome, [.. population.Members.OrderBy(member => member.Cost)]);
    }

    /// <summary>Copies a line's genes into the network's chromosome, with buses of the line's own.</summary>
    private void Graft(Chromosome part, Genome line, Chromosome whole)
    {
        foreach (var trip in line.Timetable.Trips)
        {
            var source = line.FirstGenes[trip.Index];
            var target = genome.FirstGenes[genome.Timetable.TripsById[trip.Trip.Id].Index];
            var genes = line.FirstGenes[trip.Index + 1] - source;
            for (var i = 0; i < genes; i++)
            {
                var bus = part.Buses[source + i];
                whole.Buses[target + i] = bus == Chromosome.None ? Chromosome.None : whole.BusCount + bus;
                whole.Sites[target + i] = part.Sites[source + i];
            }
        }

        whole.BusCount += part.BusCount;
        whole.Design = part.Design;
    }
}
