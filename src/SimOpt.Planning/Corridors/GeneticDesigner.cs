using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>
/// The method of Liu 2024, section 4: for each headway a genetic algorithm places the stops as if there were no
/// chargers, and the best line then goes to the charger model. The paper names no operators, so these are the customary
/// ones.
/// </summary>
internal sealed class GeneticDesigner(
    CorridorProblem problem,
    GeneticSettings settings,
    PlanOptions options,
    Budget budget
)
{
    private readonly Random random = new(options.Seed);
    private readonly int places = problem.Places.Count;
    private readonly int generations = Math.Min(settings.Generations, options.IterationLimit ?? int.MaxValue);

    private enum Mutation
    {
        AddStop,
        MoveStop,
        RemoveStop,
    }

    public DesignOutcome Solve()
    {
        var winners = new List<Individual>();
        foreach (var headway in problem.Headways)
        {
            winners.Add(Evolve(headway));
            var detail = Invariant($"{headway} min: {winners[^1].Fitness.Objective:N2} without chargers");
            options.Progress?.Report(
                new StageProgress("Designing", (double)winners.Count / problem.Headways.Count, detail)
            );
            if (budget.IsSpent)
                break;
        }

        var best = Fittest(winners);
        var design = best.Fitness.ShortfallKwh > 0 ? null : ChargerModel.Solve(problem, best.Design, budget);
        if (budget.IsSpent)
        {
            // Some headways may have had no turn.
            return new DesignOutcome(design is null ? null : problem.AtBestHeadway(design), null, budget.WhySpent());
        }

        var stop = generations < settings.Generations ? StopReason.IterationLimit : StopReason.Finished;
        return new DesignOutcome(design, LowerBound: null, stop);
    }

    private static Individual Fittest(List<Individual> lines) => lines.MinBy(line => line.Fitness)!;

    private Individual Evolve(double headway)
    {
        var population = Enumerable
            .Range(0, settings.PopulationSize)
            .Select(_ => Evaluate(RandomStops(), headway))
            .ToList();
        var hasChoice = problem.FewestStops < places;
        for (var generation = 0; hasChoice && generation < generations && !budget.IsSpent; generation++)
        {
            List<Individual> children = [Fittest(population)];
            while (children.Count < settings.PopulationSize)
                children.Add(Breed(Tournament(population), Tournament(population)));
            population = children;
        }

        return Fittest(population);
    }

    private Individual Tournament(List<Individual> population)
    {
        var first = population[random.Next(population.Count)];
        var second = population[random.Next(population.Count)];
        return first.Fitness.CompareTo(second.Fitness) <= 0 ? first : second;
    }

    private Individual Breed(Individual mother, Individual father)
    {
        var cut = random.NextDouble() < settings.CrossoverRate ? random.Next(1, places) : places;
        bool[] hasStop = [.. mother.HasStop.AsSpan(..cut), .. father.HasStop.AsSpan(cut..)];
        if (random.NextDouble() < settings.MutationRate)
            Mutate(hasStop);
        var allowedCount = Math.Clamp(hasStop.AsSpan().Count(true), problem.FewestStops, problem.MostStops);
        SetStopCount(hasStop, allowedCount);
        var isUnchanged = hasStop.AsSpan().SequenceEqual(mother.HasStop);
        return isUnchanged ? mother : Evaluate(hasStop, mother.Design.HeadwayMinutes);
    }

    private void Mutate(bool[] hasStop)
    {
        var intermediateStops = Enumerable.Range(1, places - 2).Where(place => hasStop[place]).ToList();
        var mutation = (Mutation)random.Next(Enum.GetValues<Mutation>().Length);
        if (mutation == Mutation.AddStop || intermediateStops.Count == 0)
        {
            hasStop[random.Next(places)] = true;
            return;
        }

        var chosen = intermediateStops[random.Next(intermediateStops.Count)];
        hasStop[chosen] = false;
        if (mutation == Mutation.MoveStop)
        {
            var neighbour = random.Next(2) == 0 ? chosen - 1 : chosen + 1;
            hasStop[neighbour] = true;
        }
    }

    private bool[] RandomStops()
    {
        var hasStop = new bool[places];
        hasStop[0] = hasStop[^1] = true;
        SetStopCount(hasStop, random.Next(problem.FewestStops, problem.MostStops + 1));
        return hasStop;
    }

    /// <summary>Adds or removes intermediate stops at random, until the line has so many.</summary>
    private void SetStopCount(bool[] hasStop, int wanted)
    {
        var count = hasStop.AsSpan().Count(true);
        var adds = count < wanted;
        while (count != wanted)
        {
            var place = random.Next(1, places - 1);
            if (hasStop[place] == adds)
                continue;
            hasStop[place] = adds;
            count += adds ? 1 : -1;
        }
    }

    private Individual Evaluate(bool[] hasStop, double headway)
    {
        double[] stops = [.. problem.Places.Where((_, place) => hasStop[place])];
        var design = problem.Design(stops, [], headway);
        var shortfallKwh = problem.FixedUsableKwh is null
            ? 0
            : problem.ShortfallKwh(design with { ChargersKm = problem.ChargerPlaces(stops) });
        return new Individual(hasStop, design, (shortfallKwh, problem.Objective(design)));
    }

    /// <summary>
    /// Stops that a fixed battery cannot run, even with a charger at each, rank behind all that it can.
    /// </summary>
    private sealed record Individual(
        bool[] HasStop,
        CorridorDesign Design,
        (double ShortfallKwh, double Objective) Fitness
    );
}
