using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Genetic;

/// <summary>
/// The adaptive genetic algorithm of Li 2020, section 5. As in its section 6.2, each line is solved alone first, to
/// seed the network.
/// </summary>
internal static class AdaptiveGa
{
    /// <summary>Li 2020, Table 7. A time limit takes its place.</summary>
    private const int Generations = 2000;

    /// <summary>The share of the time that goes to the lines alone.</summary>
    private const double LinesShare = 1.0 / 3;

    public static void Search(BaselineRun run)
    {
        var (random, genome) = (new Random(run.Options.Seed), new Genome(run.Timetable, run.Layouts));
        var network = new Population(genome, run, random);
        var offered = double.PositiveInfinity;
        void Publish(double progress)
        {
            if (network.Best is { Faults: 0 } best && best.Cost < offered - 1e-6)
            {
                offered = best.Cost;
                run.Offer(network.Record().ToSchedule());
            }

            run.Report(progress);
        }

        // One individual comes first, so that there is a plan to show however soon the search is stopped.
        network.Start([], 1, run.Budget);
        Publish(0);
        network.Start(FromLines(run, genome, random), Population.Size, run.Budget);
        Publish(0);
        Evolve(network, run.Options, run.Budget.Share(1), Publish);
    }

    private static void Evolve(Population population, PlanOptions options, Budget budget, Action<double>? bred)
    {
        var generations = options.IterationLimit ?? (options.TimeLimit is null ? Generations : int.MaxValue);
        for (var generation = 0; generation < generations && !budget.IsSpent; generation++)
        {
            // With an iteration limit the clock stays out of the rates, so that a seed repeats its plan.
            var progress = Math.Max(
                (double)generation / generations,
                options.IterationLimit is null ? budget.Elapsed / budget.Limit ?? 0 : 0
            );
            population.Breed(Math.Min(1, progress), budget);
            bred?.Invoke(progress);
        }
    }

    /// <summary>
    /// The n-th seed joins the n-th best individuals of all the lines. There are none if the timetable has only one
    /// line.
    /// </summary>
    private static List<Chromosome> FromLines(BaselineRun run, Genome network, Random random)
    {
        var lines = run.Timetable.Scenario.Trips.GroupBy(trip => trip.Line).ToList();
        if (lines.Count < 2 || run.Budget.IsSpent)
            return [];

        var seeds = Enumerable.Range(0, Population.Size).Select(_ => Chromosome.Blank(network.Length)).ToList();
        var (share, tripsLeft) = (run.Budget.Share(LinesShare), run.Timetable.Trips.Length);
        foreach (var line in lines)
        {
            var budget = share.Share((double)line.Count() / tripsLeft);
            var timetable = new Timetable(run.Timetable.Scenario with { Trips = [.. line] }, run.Timetable.Estimates);
            var genome = new Genome(timetable, run.LayoutsOf(timetable));
            var population = new Population(genome, run, random);
            population.Start([], Population.Size, budget);
            Evolve(population, run.Options, budget, _ => run.Report(0));

            var ranked = population.Members.OrderBy(member => member.Cost).ToList();
            foreach (var (rank, seed) in seeds.Index())
                Graft(ranked[rank % ranked.Count], genome, seed, network);
            tripsLeft -= line.Count();
            if (run.Budget.IsSpent)
                return [];
        }

        return seeds;
    }

    private static void Graft(Chromosome part, Genome line, Chromosome whole, Genome network)
    {
        foreach (var trip in line.Timetable.Trips)
        {
            var target = network.FirstGenes[network.Timetable.TripsById[trip.Trip.Id].Index];
            for (var gene = line.FirstGenes[trip.Index]; gene < line.FirstGenes[trip.Index + 1]; gene++, target++)
                (whole.Buses[target], whole.Sites[target]) = (
                    part.Buses[gene] == Chromosome.None ? Chromosome.None : whole.Fleet + part.Buses[gene],
                    part.Sites[gene]
                );
        }

        (whole.Fleet, whole.Design) = (whole.Fleet + part.Fleet, part.Design);
    }
}
